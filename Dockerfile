# Not built on a Docker engine. tests/package/image.ts takes these steps without one, and runs the result.
FROM node:26-trixie-slim AS build
WORKDIR /source
COPY . .
RUN node scripts/build.js
RUN node scripts/build-image.js /app

FROM node:26-trixie-slim
WORKDIR /app
COPY --from=build /app .
RUN install -d -o node -g node /var/lib/kohorte
USER node
ENV HOST=0.0.0.0 KOHORTE_DATA_DIR=/var/lib/kohorte
VOLUME /var/lib/kohorte
EXPOSE 4000
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
