package org.fluidq.api.dashboard;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.Select;
import org.openqa.selenium.support.ui.WebDriverWait;

/** The dashboard as a user meets it: by its labels. Each action waits for the answer that it brings about. */
record Page(ChromeDriver driver, String origin) {

    void open(String path) {
        visit(path);
        settle();
    }

    /** Loads a page afresh, even if only what follows the # differs. */
    void visit(String path) {
        driver.get("about:blank");
        driver.get(origin + path);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    void settle() {
        await(() -> has("#outcome[aria-busy=false]"));
    }

    void await(BooleanSupplier condition) {
        new WebDriverWait(driver, Duration.ofSeconds(60), Duration.ofMillis(50)).until(any -> condition.getAsBoolean());
    }

    /** Clicks a button, a tab or a summary. */
    void click(String text) {
        String named = "[.=\"%1$s\" or @aria-label=\"%1$s\"]".formatted(text);
        driver.findElement(By.xpath("//*[self::button or self::label or self::summary]" + named))
                .click();
        settle();
    }

    void type(String label, String text) {
        startTyping(label, text);
        settle();
    }

    void startTyping(String label, String text) {
        WebElement field = field(label);
        script("arguments[0].focus(); arguments[0].select()", field);
        field.sendKeys(text.isEmpty() ? Keys.DELETE : text);
    }

    void choose(String label, String option) {
        WebElement field = field(label);
        new Select(field).selectByVisibleText(option);
        // The driver sends only "change", where a user's choice sends "input" too.
        script("arguments[0].dispatchEvent(new Event('input', {bubbles: true}))", field);
        settle();
    }

    WebElement field(String label) {
        String named = "[@aria-label=\"%1$s\" or not(@aria-label) and @id=//label[.=\"%1$s\"]/@for]".formatted(label);
        return driver.findElement(
                By.xpath("//*[@class='field' or @class='field wide'][not(@hidden)]/div/descendant::*" + named));
    }

    String value(String label) {
        return field(label).getDomProperty("value");
    }

    String errorBeside(String label) {
        return text("#" + field(label).getDomAttribute("id") + "-notes .error");
    }

    /** The number under a label such as "Mean level". */
    double figure(String label) {
        return Shown.number(driver.findElement(By.xpath("//dt[translate(., '\u00a0', ' ')=\"" + label + "\"]/../dd"))
                .getText());
    }

    /** Points at the middle of a chart, and reads its legend: the place, then the value of each curve. */
    List<String> readMiddleOf(String title) {
        WebElement chart = driver.findElement(By.xpath("//figure[starts-with(figcaption, \"" + title + "\")]"));
        WebElement plot = chart.findElement(By.className("u-over"));
        script("arguments[0].scrollIntoView({block: 'center'})", plot);
        new Actions(driver).moveToElement(plot).perform();
        List<WebElement> values = chart.findElements(By.className("u-value"));
        await(() -> !values.get(0).getText().isEmpty());
        return values.stream().map(WebElement::getText).toList();
    }

    /** Clicks a button, and returns what it put on the clipboard. */
    String copiedBy(String button) {
        driver.setPermission("clipboard-read", "granted");
        script("document.getElementById('shared').textContent = ''");
        click(button);
        await(() -> text("#shared").endsWith("copied."));
        return (String) script("return navigator.clipboard.readText()");
    }

    /** Clicks "Download CSV", and reads the file. */
    List<CSVRecord> downloadedCsv(String name) throws IOException {
        Path file = Chromium.DOWNLOADS.resolve(name);
        Files.deleteIfExists(file);
        click("Download CSV");
        await(() -> file.toFile().length() > 0);
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(file)))
                .getRecords();
    }

    void drop(String fileName, String content) {
        script("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([arguments[1]], arguments[0]));
                document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));""", fileName, content);
        settle();
    }

    /** How many pixels of the first chart are about as opaque as a band of error. */
    long bandPixels() {
        return (Long) script("""
                const canvas = document.querySelector("canvas");
                const {data} = canvas.getContext("2d").getImageData(100, 0, canvas.width - 100, canvas.height - 60);
                return data.filter((value, index) => index % 4 === 3 && (value === 77 || value === 91)).length""");
    }

    boolean has(String selector) {
        return !all(selector).isEmpty();
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    String text(String selector) {
        return find(selector).getText();
    }

    List<String> texts(String selector) {
        return all(selector).stream().map(WebElement::getText).toList();
    }

    Object script(String source, Object... arguments) {
        return driver.executeScript(source, arguments);
    }
}
