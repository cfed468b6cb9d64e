package org.fluidq;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JavadocIT {

    @Test
    void hasAPageForEachTypeOfTheApiAndForNoOther() throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of("target"), "fluidq-*-javadoc.jar");
                ZipFile javadoc = new ZipFile(jars.iterator().next().toFile())) {
            List<String> pages = javadoc.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("org/fluidq/([a-z]+/)*[A-Z][\\w.]*\\.html"))
                    .map(name -> name.replace(".html", "").replace('/', '.'))
                    .toList();

            assertThat(pages)
                    .containsExactlyInAnyOrderElementsOf(PublicApiTest.apiTypes().stream()
                            .map(Class::getCanonicalName)
                            .toList());
        }
    }
}
