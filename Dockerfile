FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml .
RUN mvn -B -q dependency:resolve
COPY src/main src/main
RUN mvn -B -q -Dmaven.test.skip -Dmaven.javadoc.skip package
RUN java -Djarmode=tools -jar target/fluidq.jar extract --layers --destination layers

FROM eclipse-temurin:17-jre-noble
WORKDIR /app
# The libraries are nearly all of the image and seldom change, so they get a layer of their own.
COPY --from=build /build/layers/dependencies/ ./
COPY --from=build /build/layers/application/ ./
COPY deploy/healthcheck ./
USER 10001:10001
# Two arenas keep glibc from holding on to freed native matrices once for every request thread.
ENV MALLOC_ARENA_MAX=2
ENV SERVER_ADDRESS=0.0.0.0
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=3s --start-period=60s CMD ["bash", "healthcheck"]
# What the heap leaves is for the JVM itself and OpenBLAS. Only /tmp is written to: the native kernels unpack there.
ENTRYPOINT ["java", "-XX:+UseG1GC", "-XX:MaxRAMPercentage=55", "-Dorg.bytedeco.javacpp.cachedir=/tmp/fluidq-natives", "-jar", "fluidq.jar"]
