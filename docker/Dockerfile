# One image for the API, the admin service and the workers. Build it from the root: docker build -f docker/Dockerfile .
ARG NODE_IMAGE=node:20-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /source
COPY . .
# The image holds what the package holds, with the dependencies of the lock file. Embedded PostgreSQL is an optional one.
RUN npm ci --no-audit --no-fund \
  && npm pack \
  && tar -xzf cubewright-*.tgz \
  && cp package-lock.json package/ \
  && cd package \
  && npm ci --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM ${NODE_IMAGE}
WORKDIR /app
COPY --from=build /source/package .
USER node
CMD ["node", "dist/api/main.js"]
