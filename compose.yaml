# NOT YET RUN: these containers have never been started.
#
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 16)" >> .env
#   docker compose up -d
#   docker compose exec server firmgraph keys create --account local
#
# Registries' credentials and other settings go in .env too.

x-firmgraph: &firmgraph
  build: .
  init: true
  restart: unless-stopped
  # The server gives the requests under way 25 seconds.
  stop_grace_period: 30s
  env_file:
    - path: .env
      required: false
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

x-stores: &stores
  DATABASE_URL: postgres://firmgraph:${POSTGRES_PASSWORD:?set it in .env, to letters and digits}@postgres/firmgraph
  REDIS_URL: redis://redis

services:
  server:
    <<: *firmgraph
    environment:
      <<: *stores
      HOST: 0.0.0.0
      PORT: 4000
      FIRMGRAPH_WORKERS: "off"
    ports:
      # For other machines, put a proxy with TLS in front.
      - 127.0.0.1:4000:4000

  worker:
    <<: *firmgraph
    command: worker
    environment: *stores
    # It listens on no port.
    healthcheck:
      disable: true

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: firmgraph
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since on its first start it answers on its socket before it is ready.
      test: pg_isready --host 127.0.0.1 --username firmgraph
      interval: 5s
      retries: 12

  # Redis holds nothing that must survive it.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: redis-cli ping
      interval: 5s
      retries: 12

volumes:
  postgres:
