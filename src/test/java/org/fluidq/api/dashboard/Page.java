package org.fluidq.api.dashboard;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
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
        driver.findElement(By.xpath("//*[self::button or self::label or self::summary][.=\"" + text + "\"]"))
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
        return driver.findElement(By.xpath("//*[@id=//label[.=\"" + label + "\"]/@for]"));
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
