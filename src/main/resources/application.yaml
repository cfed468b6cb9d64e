# The fluidq.* settings and their defaults are listed in docs/operations.md.
server:
  address: 127.0.0.1
  shutdown: graceful
  tomcat:
    connection-timeout: 20s
    max-keep-alive-requests: -1
    # Reading a refused body to its end lets the client see the 413 rather than a reset connection.
    max-swallow-size: 64MB
    # curl and browsers send these as they are typed, as in ?column=octets{device="eth0"}.
    relaxed-query-chars: ['"', '<', '>', '[', '\', ']', '^', '`', '{', '|', '}']

spring:
  application:
    name: fluidq
  main:
    banner-mode: off
  lifecycle:
    # Longer than fluidq.limits.deadline, so that every running request ends by itself.
    timeout-per-shutdown-phase: 35s
  jackson:
    default-property-inclusion: non_null
    write:
      use-fast-double-writer: true
  mvc:
    formcontent:
      filter:
        enabled: false
    servlet:
      load-on-startup: 1
    publish-request-handled-events: false
  servlet:
    multipart:
      enabled: false
  web:
    resources:
      cache:
        # Every file in the jar has one fixed date, so a browser that went by it would keep an old dashboard.
        use-last-modified: false

management:
  endpoints:
    web:
      exposure:
        include: health, info, prometheus
      discovery:
        enabled: false
  endpoint:
    health:
      probes:
        enabled: true

springdoc:
  default-produces-media-type: application/json
  paths-to-match: /v1/**
  # It would drop the source types before SourceSchemas has referred to them.
  remove-broken-reference-definitions: false
  api-docs:
    enabled: true
  model-converters:
    # It would repeat the list of source types at every use, with no discriminator.
    polymorphic-converter:
      enabled: false
  swagger-ui:
    enabled: true
