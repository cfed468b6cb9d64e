package org.fluidq.api.dashboard;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.slf4j.LoggerFactory;

/** The one headless browser that the tests share. It and its driver must be installed: nothing is downloaded. */
final class Chromium {

    static final Path DOWNLOADS = Path.of("target", "browser-downloads").toAbsolutePath();

    private static final String MISSING =
            "Chromium and its driver are not both on the PATH or named by -Dbrowser.binary and -Dbrowser.driver";
    private static final Optional<File> BINARY =
            find("browser.binary", "chromium", "chromium-browser", "google-chrome");
    private static final Optional<File> DRIVER = find("browser.driver", "chromedriver");

    private static ChromeDriver running;

    private Chromium() {}

    /** Without a browser, skips the tests that follow, or fails them under {@code -Dbrowser.required}. */
    static void assumeInstalled() {
        boolean installed = BINARY.isPresent() && DRIVER.isPresent();
        if (!installed) {
            if (Boolean.getBoolean("browser.required")) {
                throw new IllegalStateException(MISSING);
            }
            LoggerFactory.getLogger(Chromium.class).warn("Skipping browser tests: {}", MISSING);
        }
        assumeTrue(installed, MISSING);
    }

    static synchronized ChromeDriver driver() {
        if (running == null) {
            ChromeDriverService service = new ChromeDriverService.Builder()
                    .usingDriverExecutable(DRIVER.orElseThrow())
                    .build();
            running = new ChromeDriver(service, options());
            Runtime.getRuntime().addShutdownHook(new Thread(running::quit));
        }
        return running;
    }

    private static ChromeOptions options() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(BINARY.orElseThrow())
                .setExperimentalOption("prefs", Map.of("download.default_directory", DOWNLOADS.toString()))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--user-data-dir=" + freshProfile());
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.SEVERE);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        return options;
    }

    private static Path freshProfile() {
        try {
            return Files.createTempDirectory(Path.of("target"), "browser-profile")
                    .toAbsolutePath();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Optional<File> find(String setting, String... names) {
        if (System.getProperty(setting) != null) {
            return Optional.of(new File(System.getProperty(setting))).filter(File::canExecute);
        }
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }
}
