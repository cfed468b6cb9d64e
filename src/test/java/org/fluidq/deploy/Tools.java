package org.fluidq.deploy;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The programs that FluidQ is deployed with. */
final class Tools {

    private Tools() {}

    /** Skips the test if the command is missing, unless -Dtools.required says that it must be there. */
    static String command(String name) {
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
        assumeTrue(installed || Boolean.getBoolean("tools.required"), name + " is not on the PATH");
        return name;
    }
}
