apiVersion: 1

providers:
  - name: FluidQ
    options:
      path: /etc/grafana/dashboards
