FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY . /source
RUN /source/scripts/install /opt/runcards

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN apt-get update && apt-get install --yes --no-install-recommends git tzdata && rm -rf /var/lib/apt/lists/* \
    && install --directory --owner "$APP_UID" /data \
    && git config --system safe.directory /cards
COPY --from=build /opt/runcards /opt/runcards
ENV PATH=/opt/runcards:$PATH RUNCARDS_DB=/data/runcards.db
USER $APP_UID
WORKDIR /cards
VOLUME /data
EXPOSE 5080
ENTRYPOINT ["runcards"]
CMD ["serve", "--urls", "http://0.0.0.0:5080"]
