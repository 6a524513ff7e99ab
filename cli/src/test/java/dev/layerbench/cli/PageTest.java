package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layerbench.verification.problem.Problems;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Opens a page with every kind of figure in headless Chromium. */
class PageTest {
    private static final String HOSTILE = "<img src=x onerror=alert(1)> {a|b} & co";

    private static final String CLIPPED_LABELS = """
            return [...document.querySelectorAll('figure.heat text, figure.layers text, figure.lines text, figure.trend text')].filter(text => {
              const [own, box] = [text, text.closest('svg')].map(element => element.getBoundingClientRect());
              return own.left < box.left - 1 || own.right > box.right + 1 || own.top < box.top - 1 || own.bottom > box.bottom + 1;
            }).map(text => text.textContent)""";

    @TempDir
    Path folder;

    private ChromeDriver browser() {
        // Ubuntu lets only an installed Chrome use its sandbox.
        Optional<File> chromium = Scripts.onPath("google-chrome", "chromium", "chromium-browser");
        Optional<File> driver = Scripts.onPath("chromedriver");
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
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        folder.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.orElseThrow())
                        .build(),
                options);
    }

    private Path page() throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(folder));
        for (String kind : List.of(
                "table", "verify", "solve", "audit", "bench", "comparison", "calibration", "history", "bisect")) {
            String json = Files.readString(Path.of("../reports/src/test/resources/schema-1", kind + ".json"));
            arguments.add(Files.writeString(
                    folder.resolve(kind + ".json"),
                    json.replace("example-2", HOSTILE)
                            .replace("VECTOR", HOSTILE)
                            .replace("checksum", HOSTILE)
                            .replace("Parser", HOSTILE)));
        }
        for (String mesh : List.of("uniform", "shishkin")) {
            Run.of(
                    "table outflow-layer --eps 1,1e-12 --n 64,128 --timed --mesh " + mesh + " --out",
                    folder.resolve(mesh));
            arguments.add(folder.resolve(mesh).resolve("table.json"));
        }
        assertThat(Run.of("report --out", arguments.toArray()).err()).isEmpty();
        return folder.resolve("index.html");
    }

    private Path save(ChromeDriver browser, String type, String format) throws Exception {
        WebElement figure = browser.findElement(By.cssSelector("figure." + type));
        figure.findElement(By.xpath(".//button[.='" + format + "']")).click();
        String name = figure.findElement(By.tagName("b")).getText().replaceAll("\\W+", "-") + "." + format;
        return downloaded(name.toLowerCase(Locale.ROOT));
    }

    private Path downloaded(String name) throws Exception {
        Path saved = folder.resolve(name);
        for (int wait = 0; wait < 300 && !(Files.exists(saved) && Files.size(saved) > 0); wait++) {
            Thread.sleep(100);
        }
        return saved;
    }

    @Tag("slow")
    @Test
    void drawsEveryChartOfflineAndSavesEachKindWithItsData() throws Exception {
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
                assertThat((List<?>) browser.executeScript(CLIPPED_LABELS)).isEmpty();
            }
            browser.executeScript("dispatchEvent(new Event('beforeprint'))");
            assertThat(browser.findElements(By.cssSelector("details.fold")))
                    .isNotEmpty()
                    .allMatch(fold -> fold.getDomAttribute("open") != null);
            browser.findElement(By.cssSelector("a[download]")).click();
            assertThat(downloaded("outflow-layer.toml")).hasContent(Problems.builtInText("outflow-layer"));
            for (String type : List.of("lines", "layers", "heat", "surface", "intervals", "trend", "flame")) {
                assertThat(Files.readAllLines(save(browser, type, "CSV")))
                        .as(type)
                        .hasSizeGreaterThan(1)
                        .first()
                        .asString()
                        .isIn(
                                "curve,N,error",
                                "x,anchor,offset,place on the axis,exact solution,method",
                                "eps,mu,case,error",
                                "t,x,u",
                                "benchmark,slowdown,low,high,verdict",
                                "commit,environment,ns/op",
                                "depth,method,old ns/op,new ns/op");
            }
            assertThat(Files.readAllLines(folder.resolve("error-against-n.csv")))
                    .contains("2: shishkin mesh,128,"
                            + new ObjectMapper()
                                    .readTree(folder.resolve("shishkin/table.json")
                                            .toFile())
                                    .at("/uniform/errors/1")
                                    .asDouble());
            assertThat(ImageIO.read(save(browser, "layers", "PNG").toFile()).getWidth())
                    .isGreaterThan(1000);
            assertThat(browser.findElements(By.tagName("h1")))
                    .anyMatch(heading -> heading.getText().contains(HOSTILE));
            assertThat(browser.findElements(By.tagName("img"))).isEmpty();

            assertThat(javax.xml.parsers.DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(save(browser, "lines", "SVG").toFile())
                            .getDocumentElement()
                            .getTextContent())
                    .contains("1: uniform mesh");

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
