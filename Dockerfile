# Untested: it has not been run on a Docker engine.
FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN node scripts/build.js && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/data data
COPY --from=build /app/prisma prisma
COPY --from=build /app/src/schema src/schema
COPY --from=build /app/examples/queries examples/queries
RUN install -d -o node -g node /var/lib/kohorte
USER node
ENV HOST=0.0.0.0 KOHORTE_DATA_DIR=/var/lib/kohorte
VOLUME /var/lib/kohorte
EXPOSE 4000
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
