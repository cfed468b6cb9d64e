# Scrapes each replica of docker-compose.yml by itself. Through nginx, every scrape would meet another one's counters.
global:
  scrape_interval: 15s

scrape_configs:
  - job_name: fluidq
    metrics_path: /actuator/prometheus
    # Compose writes FLUIDQ_API_KEY here. A service without a key ignores the header.
    authorization:
      credentials_file: /tmp/fluidq-api-key
    # Docker's own DNS lists every replica.
    dns_sd_configs:
      - names: [fluidq]
        type: A
        port: 8080
        refresh_interval: 15s
