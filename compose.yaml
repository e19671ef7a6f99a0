# Untested: it has not been run on a Docker engine.
# Set POSTGRES_PASSWORD (letters and digits) and KOHORTE_API_KEYS, then: docker compose up --build
x-kohorte: &kohorte
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgresql://kohorte:${POSTGRES_PASSWORD:?}@postgres/kohorte
    KOHORTE_API_KEYS: ${KOHORTE_API_KEYS:?}
    KOHORTE_PUBLIC_URL: ${KOHORTE_PUBLIC_URL:-}
  depends_on:
    postgres:
      condition: service_healthy

services:
  server:
    <<: *kohorte
    ports: ['127.0.0.1:4000:4000']
    healthcheck:
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:4000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]

  worker:
    <<: *kohorte
    command: worker

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: kohorte
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, kohorte]
      interval: 2s
      retries: 30

volumes:
  postgres:
