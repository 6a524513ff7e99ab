package dev.layerbench.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The comments of pull request 7 of {@code owner/repo}, as GitHub's API serves them, on the loopback interface. */
final class MockGitHub implements AutoCloseable {
    static final String TOKEN = "the-secret-token";

    private static final String ISSUES = "/repos/owner/repo/issues/";
    private static final ObjectMapper JSON = new ObjectMapper();

    final List<ObjectNode> comments = new CopyOnWriteArrayList<>();
    final List<String> requests = new CopyOnWriteArrayList<>();
    volatile boolean readOnly;

    private final HttpServer server =
            HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);

    MockGitHub() throws IOException {
        server.createContext("/", this::answer);
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    ObjectNode comment(String type, String body) {
        ObjectNode comment = JSON.createObjectNode().put("id", comments.size()).put("body", body);
        comment.putObject("user").put("type", type).put("login", type + " login");
        comments.add(comment);
        return comment;
    }

    private void answer(HttpExchange exchange) throws IOException {
        String request = exchange.getRequestMethod() + " "
                + exchange.getRequestURI().toString().replace(ISSUES, "");
        requests.add(request);
        String body = JSON.readTree(exchange.getRequestBody()).path("body").asText();
        Object reply = null;
        if (("Bearer " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            if (request.matches("GET 7/comments\\?per_page=100&page=\\d+")) {
                reply = comments.stream()
                        .skip(100 * (Long.parseLong(request.replaceFirst(".*=", "")) - 1))
                        .limit(100)
                        .toList();
            } else if (request.equals("POST 7/comments") && !readOnly) {
                reply = comment("Bot", body);
            } else if (request.matches("PATCH comments/\\d+") && !readOnly) {
                reply = comments.get(Integer.parseInt(request.replaceAll("\\D", "")))
                        .put("body", body);
            }
        }
        byte[] bytes = JSON.writeValueAsBytes(reply);
        exchange.sendResponseHeaders(reply == null ? 403 : 200, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
