# With POSTGRES_PASSWORD and SERVER_BASE_URL in deploy/.env:
#   docker compose --file deploy/compose.yaml up --detach --build
name: hagg

services:
  app:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    restart: unless-stopped
    env_file: .env
    environment:
      SERVER_BASE_URL: ${SERVER_BASE_URL:?Set it in deploy/.env to the address that users open}
      # A proxy on the host arrives from the network's gateway.
      SERVER_TRUSTED_PROXIES: 172.29.80.1
      DB_URL: postgres://app@db/app
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set it in deploy/.env to a long random text}
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - data:/data
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 15s
    depends_on:
      db:
        condition: service_healthy

  db:
    # No newer than the app image's postgresql-client, or backups fail.
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: app
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in deploy/.env to a long random text}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the temporary server of the first start does not answer.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=app]
      interval: 2s
      retries: 30

networks:
  default:
    ipam:
      config:
        - subnet: 172.29.80.0/24
          gateway: 172.29.80.1

volumes:
  data:
  postgres:
