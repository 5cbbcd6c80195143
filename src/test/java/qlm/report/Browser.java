package qlm.report;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, working a page as a reader would. Figures are named by their ids. */
final class Browser implements AutoCloseable {
    private static final Optional<File> CHROMIUM = onPath("chromium", "chromium-browser", "google-chrome");
    private static final Optional<File> DRIVER = onPath("chromedriver");

    /** Selenium warns that it has no DevTools bindings, which are not used. Held, since loggers are weakly kept. */
    private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

    private static final Pattern REQUEST = Pattern.compile("\"Network.requestWillBeSent\".*?\"url\":\"([^\"]*)\"");
    private static final String CHART = "echarts.getInstanceByDom(document.querySelector(`#${arguments[0]} .chart`))";

    private final ChromeDriver driver;
    private String address = "";

    Browser(Path downloads) {
        SELENIUM_LOG.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(CHROMIUM.orElseThrow())
                .addArguments("--headless", "--window-size=1400,1000", "--disable-gpu", "--disable-dev-shm-usage")
                .addArguments("--disable-quic", "--disable-background-networking", "--disable-component-update");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(DRIVER.orElseThrow())
                        .build(),
                options);
    }

    static boolean isInstalled() {
        return CHROMIUM.isPresent() && DRIVER.isPresent();
    }

    private static Optional<File> onPath(String... names) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }

    /** Opens a folder's report, and forgets what the browser did before. */
    void open(Path folder) {
        driver.get("about:blank");
        faults();
        address = folder.resolve("report.html").toUri().toString();
        driver.get(address);
    }

    /** What the page has written to the console, and each address but its own that it has asked for. */
    List<String> faults() {
        Stream<String> requests = log(LogType.PERFORMANCE)
                .flatMap(event -> REQUEST.matcher(event).results())
                .map(request -> request.group(1))
                .filter(url -> !url.equals(address) && !url.startsWith("data:"));
        return Stream.concat(log(LogType.BROWSER), requests).toList();
    }

    private Stream<String> log(String type) {
        return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage);
    }

    String title() {
        return String.valueOf(driver.getTitle());
    }

    List<String> texts(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    void choose(String figure, String menu, String option) {
        find(figure, "select[name='" + menu + "']").findElements(By.tagName("option")).stream()
                .filter(candidate -> candidate.getText().equals(option))
                .findFirst()
                .orElseThrow()
                .click();
    }

    void slide(String figure, String slider, int steps) {
        find(figure, "input[name='" + slider + "']")
                .sendKeys(Keys.ARROW_RIGHT.toString().repeat(steps));
    }

    /** A part of what ECharts was told to draw, such as {@code xAxis[0].type}. */
    Object option(String figure, String path) {
        return driver.executeScript("return " + CHART + ".getOption()." + path, figure);
    }

    double number(String figure, String path) {
        return ((Number) option(figure, path)).doubleValue();
    }

    /** Moves the mouse to a place on the plot's axes, and returns the tooltip. */
    String hover(String figure, double x, double y) {
        pointAt(figure, "chart.convertToPixel('grid', [" + x + ", " + y + "])").perform();
        return String.valueOf(find(figure, ".tip").getDomProperty("innerText"));
    }

    /** Clicks the last of the tools, at the plot's top right. */
    void save(String figure) {
        pointAt(figure, "[chart.getWidth() - 29, 13]").click().perform();
    }

    private Actions pointAt(String figure, String pixel) {
        List<?> place = (List<?>) driver.executeScript(
                "const chart = " + CHART + "; chart.getDom().scrollIntoView({block: 'center'});"
                        + "const box = chart.getDom().getBoundingClientRect(); const [x, y] = " + pixel + ";"
                        + "return [Math.round(box.left + x), Math.round(box.top + y)];",
                figure);
        return new Actions(driver)
                .moveToLocation(((Number) place.get(0)).intValue(), ((Number) place.get(1)).intValue());
    }

    private WebElement find(String figure, String selector) {
        return driver.findElement(By.cssSelector("#" + figure + " " + selector));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
