# Grafana fills in the variables from its environment. Infinity compares an allowed host with its scheme and port.
apiVersion: 1

datasources:
  - name: FluidQ
    uid: fluidq
    type: yesoreyeram-infinity-datasource
    url: $FLUIDQ_URL
    jsonData:
      auth_method: bearerToken
      allowedHosts:
        - $FLUIDQ_URL
    secureJsonData:
      bearerToken: $FLUIDQ_API_KEY

  # The Prometheus that measures your links. Infinity reads it, because the plan takes its reply as it is.
  - name: Link traffic
    uid: fluidq-links
    type: yesoreyeram-infinity-datasource
    url: $LINKS_PROMETHEUS_URL
    jsonData:
      allowedHosts:
        - $LINKS_PROMETHEUS_URL

  - name: FluidQ metrics
    uid: fluidq-metrics
    type: prometheus
    access: proxy
    url: $FLUIDQ_PROMETHEUS_URL
