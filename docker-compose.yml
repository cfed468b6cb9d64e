# docker compose up                     FluidQ at http://localhost:8080, as nginx in front of two replicas
# docker compose up --scale fluidq=4    the same with four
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
