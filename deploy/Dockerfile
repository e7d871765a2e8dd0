# From the project's root: docker build --file deploy/Dockerfile --tag hagg .
FROM node:24-trixie-slim AS build
WORKDIR /source
COPY . .
RUN npx --yes pnpm install --frozen-lockfile && npx --yes pnpm build

FROM node:24-trixie-slim
# `hagg db backup` needs PostgreSQL's programs. On SQLite this step can go.
RUN apt-get update \
  && apt-get install --yes --no-install-recommends postgresql-client \
  && rm -rf /var/lib/apt/lists/*
COPY --from=build /source/dist /app
COPY deploy/healthcheck.js /app/
RUN install -d -o node -g node -m 700 /data /app/.cache && ln -s /app/hagg.js /usr/local/bin/hagg

ENV SERVER_HOST=0.0.0.0 DATA_DIR=/data
# By number, so that an orchestrator can tell that it is not root.
USER 1000:1000
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s CMD ["node", "/app/healthcheck.js"]
ENTRYPOINT ["hagg"]
CMD ["serve"]
