# See docs/docker.md. tools/ci/compose.spec.ts runs the commands and settings in this file as plain processes.
name: cubewright

x-settings: &settings
  NODE_ENV: production
  DATABASE_URL: postgres://cubewright:${POSTGRES_PASSWORD:?}@postgres:5432/cubewright
  REDIS_URL: redis://:${REDIS_PASSWORD:?}@redis:6379
  CUBEWRIGHT_HOST: 0.0.0.0

x-app: &app # Built by the service `api`.
  image: cubewright
  pull_policy: never
  init: true
  restart: unless-stopped
  # Longer than CUBEWRIGHT_DRAIN_SECONDS.
  stop_grace_period: 40s
  cap_drop: [ALL]
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
  healthcheck:
    test:
      - CMD
      - node
      - -e
      - "fetch('http://127.0.0.1:' + process.env.PORT + '/health').then(({ ok }) => process.exit(ok ? 0 : 1))"
    interval: 10s
    timeout: 5s
    start_period: 60s

services:
  api:
    <<: *app
    build: { context: .., dockerfile: docker/Dockerfile }
    command: [node, dist/api/main.js]
    environment:
      <<: *settings
      PORT: '4000'
      CUBEWRIGHT_ADMIN_URL: http://admin:4001
      CUBEWRIGHT_ADMIN_PASSWORD: ${CUBEWRIGHT_ADMIN_PASSWORD:?}
    ports: ['127.0.0.1:4000:4000']

  admin:
    <<: *app
    command: [node, dist/admin/main.js]
    environment:
      <<: *settings
      PORT: '4001'

  worker:
    <<: *app
    command: [node, dist/worker/main.js]
    environment:
      <<: *settings
      PORT: '4002'
    deploy: { replicas: 2 }

  postgres:
    image: postgres:18
    restart: unless-stopped
    # The default, 100, is too few for more than about five workers.
    command: [postgres, -c, max_connections=300]
    shm_size: 256m
    environment:
      POSTGRES_USER: cubewright
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      POSTGRES_DB: cubewright
    volumes: ['database:/var/lib/postgresql']
    healthcheck:
      # Over TCP, since the server that makes a new database listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=cubewright]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7
    restart: unless-stopped
    user: redis
    # What it loses is put back from the database.
    command: [redis-server, --save, '', --requirepass, '${REDIS_PASSWORD:?}']
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?}
    healthcheck:
      test: [CMD-SHELL, 'redis-cli ping | grep -q PONG']
      interval: 5s

volumes:
  database:
