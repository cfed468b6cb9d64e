# docker compose up                         FluidQ at http://localhost:8080, as nginx in front of two replicas
# docker compose up --scale fluidq=4        the same with four
# docker compose --profile monitoring up    also Grafana at http://localhost:3000, and Prometheus
name: fluidq

services:
  fluidq:
    build: .
    environment:
      - FLUIDQ_API_KEY
      - FLUIDQ_CORS_ORIGINS
    restart: unless-stopped
    cap_drop:
      - ALL
    deploy:
      replicas: 2
      resources:
        limits:
          memory: 2g
    read_only: true
    security_opt:
      - no-new-privileges:true
    stop_grace_period: 40s
    tmpfs:
      # The native kernels are loaded from here, which Docker's default of noexec would prevent.
      - /tmp:exec,size=256m

  grafana:
    image: grafana/grafana:12.1.0
    depends_on:
      - nginx
      - prometheus
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
    environment:
      # Infinity refuses an empty token. A service without a key ignores this one.
      - FLUIDQ_API_KEY=${FLUIDQ_API_KEY:-none}
      - FLUIDQ_PROMETHEUS_URL=http://prometheus:9090
      - FLUIDQ_URL=http://nginx:8080
      - GF_PLUGINS_PREINSTALL_SYNC=yesoreyeram-infinity-datasource
      - LINKS_PROMETHEUS_URL=${LINKS_PROMETHEUS_URL:-http://prometheus:9090}
    ports:
      - '127.0.0.1:3000:3000'
    restart: unless-stopped
    profiles: [monitoring]

  nginx:
    image: nginx:1.28-alpine
    depends_on:
      fluidq:
        condition: service_healthy
    volumes:
      - ./deploy/nginx/nginx.conf:/etc/nginx/nginx.conf:ro
      - ./deploy/nginx/proxy.conf:/etc/nginx/proxy.conf:ro
    ports:
      - '127.0.0.1:8080:8080'
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./deploy/prometheus/prometheus.yml:/etc/prometheus/prometheus.yml:ro
    environment:
      - FLUIDQ_API_KEY
    # Prometheus reads no variables in its configuration, so the key reaches it as a file.
    command:
      - printf %s "$${FLUIDQ_API_KEY:-none}" >/tmp/fluidq-api-key &&
        exec prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus
    entrypoint: [/bin/sh, -c]
    restart: unless-stopped
    profiles: [monitoring]
