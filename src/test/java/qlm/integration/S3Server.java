package qlm.integration;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;

/** Moto's S3 with one bucket, behind a proxy that notes each request and refuses chosen ones. Both are on the loopback. */
final class S3Server implements AutoCloseable {
    static final String BUCKET = "sweeps";

    private static final int FORBIDDEN = 403;
    private static final Set<String> HOP_HEADERS =
            Set.of("connection", "content-length", "expect", "host", "transfer-encoding");

    /** A request that has been answered: {@code line} is such as "GET /sweeps/a/manifest.json". */
    record Request(String line, String authorization, int bytesSent) {}

    final List<Request> requests = new CopyOnWriteArrayList<>();

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final int motoPort = Sockets.freePort();
    private final Child moto;
    private final HttpServer proxy;
    private volatile Predicate<String> refused = line -> false;

    S3Server(Path python, Path folder) throws IOException {
        // Without this, each small answer waits for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext("/", this::forward);
        proxy.setExecutor(threads);
        proxy.start();
        moto = Child.start(folder, python, "-m", "moto.server", "-H", "127.0.0.1", "-p", motoPort);
        moto.await("the S3 server", () -> moto.err().contains("Running on"));
        send(direct("/" + BUCKET).PUT(BodyPublishers.noBody()));
    }

    String endpoint() {
        return "http://127.0.0.1:" + proxy.getAddress().getPort();
    }

    /** The same store, without the proxy. */
    String directEndpoint() {
        return "http://127.0.0.1:" + motoPort;
    }

    /** Forgets the requests so far, and answers those that match from now on with 403. */
    void refuse(Predicate<String> line) {
        requests.clear();
        refused = line;
    }

    List<String> requestLines() {
        return requests.stream().map(Request::line).toList();
    }

    byte[] get(String key) throws IOException {
        return send(direct("/" + BUCKET + "/" + key).header("Authorization", "AWS test:test"))
                .body();
    }

    void put(String key, byte[] content) throws IOException {
        send(direct("/" + BUCKET + "/" + key)
                .header("Content-Type", "application/octet-stream")
                .PUT(BodyPublishers.ofByteArray(content)));
    }

    private void forward(HttpExchange exchange) throws IOException {
        try (exchange) {
            String method = exchange.getRequestMethod();
            String line = method + " " + exchange.getRequestURI();
            byte[] body = exchange.getRequestBody().readAllBytes();
            if (refused.test(line)) {
                exchange.sendResponseHeaders(FORBIDDEN, -1);
                return;
            }
            HttpRequest.Builder request =
                    direct(exchange.getRequestURI().toString()).method(method, BodyPublishers.ofByteArray(body));
            exchange.getRequestHeaders().forEach((name, values) -> {
                if (!HOP_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
                    values.forEach(value -> request.header(name, value));
                }
            });
            HttpResponse<byte[]> response = send(request);
            response.headers().map().forEach((name, values) -> {
                if (!HOP_HEADERS.contains(name) || (name.equals("content-length") && method.equals("HEAD"))) {
                    exchange.getResponseHeaders().put(name, values);
                }
            });
            byte[] answer = response.body();
            requests.add(new Request(line, exchange.getRequestHeaders().getFirst("Authorization"), answer.length));
            exchange.sendResponseHeaders(response.statusCode(), answer.length == 0 ? -1 : answer.length);
            if (answer.length > 0) {
                exchange.getResponseBody().write(answer);
            }
        }
    }

    private HttpRequest.Builder direct(String target) {
        return HttpRequest.newBuilder(URI.create(directEndpoint() + target));
    }

    private HttpResponse<byte[]> send(HttpRequest.Builder request) throws IOException {
        try {
            return client.send(request.build(), BodyHandlers.ofByteArray());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    @Override
    public void close() throws IOException {
        proxy.stop(0);
        threads.shutdownNow();
        moto.close();
    }
}
