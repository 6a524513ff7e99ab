package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Opens a page with every kind of figure in headless Chromium. */
class PageTest {
    private static final String HOSTILE = "<img src=x onerror=alert(1)> {a|b} & co";

    @TempDir
    Path folder;

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(bin -> Stream.of(names).map(name -> new File(bin, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    private ChromeDriver browser() {
        Optional<File> chromium = onPath("chromium", "chromium-browser");
        Optional<File> driver = onPath("chromedriver");
        Assumptions.assumeTrue(
                (chromium.isPresent() && driver.isPresent()) || Boolean.getBoolean("layerbench.requireTools"),
                "Chromium is not installed");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.orElseThrow())
                        .build(),
                options);
    }

    private Path page() throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(folder));
        for (String kind : List.of("table", "verify", "solve", "audit", "bench", "comparison", "calibration")) {
            String json = Files.readString(Path.of("../reports/src/test/resources/schema-1", kind + ".json"));
            arguments.add(Files.writeString(
                    folder.resolve(kind + ".json"),
                    json.replace("example-2", HOSTILE).replace("VECTOR", HOSTILE)));
        }
        assertThat(Run.of("report --out", arguments.toArray()).err()).isEmpty();
        return folder.resolve("index.html");
    }

    @Test
    void drawsEveryChartOfflineAndSavesOneAsSvg() throws Exception {
        String address = page().toUri().toString();
        ChromeDriver browser = browser();
        try {
            browser.get(address);
            for (int width : new int[] {1300, 400}) {
                browser.manage().window().setSize(new Dimension(width, 900));
                browser.navigate().refresh();
                assertThat(
                                (List<?>)
                                        browser.executeScript(
                                                "return [...document.querySelectorAll('figure')].map(f => f.querySelectorAll('svg path').length)"))
                        .hasSizeGreaterThan(20)
                        .allMatch(paths -> (Long) paths > 5);
                assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                        .isEqualTo(true);
            }
            for (String type : List.of("lines", "heat", "surface", "intervals")) {
                assertThat(browser.findElements(By.cssSelector("figure." + type + " svg")))
                        .isNotEmpty();
            }
            assertThat(browser.findElement(By.tagName("h1")).getText()).contains(HOSTILE);
            assertThat(browser.findElements(By.tagName("img"))).isEmpty();

            browser.findElement(By.tagName("button")).click();
            Path saved = folder.resolve("convergence.svg");
            for (int wait = 0; wait < 300 && !(Files.exists(saved) && Files.size(saved) > 0); wait++) {
                Thread.sleep(100);
            }
            assertThat(javax.xml.parsers.DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(saved.toFile())
                            .getDocumentElement()
                            .getTextContent())
                    .contains("uniform");

            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            List<String> requests = new ArrayList<>();
            for (LogEntry entry : browser.manage().logs().get(LogType.PERFORMANCE)) {
                JsonNode event = new ObjectMapper().readTree(entry.getMessage()).at("/message/params");
                if (event.path("documentURL").asText().equals(address)) {
                    requests.add(event.at("/request/url").asText());
                }
            }
            assertThat(requests).isNotEmpty().allMatch(url -> url.equals(address) || url.startsWith("data:"));
        } finally {
            browser.quit();
        }
    }
}
