package qlm.integration;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * A resource manager and a node manager on the loopback address. They have a process of their own, so that ending it
 * with its descendants ends the containers too.
 */
public final class MiniYarn {
    private static final Map<String, String> SETTINGS = Map.of(
            "yarn.resourcemanager.hostname", "127.0.0.1",
            "yarn.resourcemanager.bind-host", "127.0.0.1",
            "yarn.nodemanager.hostname", "127.0.0.1",
            "yarn.nodemanager.bind-host", "127.0.0.1",
            "yarn.nodemanager.disk-health-checker.enable", "false",
            "yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200",
            "yarn.scheduler.minimum-allocation-mb", "128",
            "yarn.scheduler.capacity.root.queues", "default",
            "yarn.scheduler.capacity.root.default.capacity", "100",
            "yarn.scheduler.capacity.maximum-am-resource-percent", "1");

    private MiniYarn() {}

    /** Starts the cluster, and then writes its addresses to the file that the argument names. */
    public static void main(String[] args) throws IOException, InterruptedException {
        YarnConfiguration settings = new YarnConfiguration();
        SETTINGS.forEach(settings::set);
        try (MiniYARNCluster cluster = new MiniYARNCluster("qlm", 1, 1, 1)) {
            cluster.init(settings);
            cluster.start();
            Configuration site = new Configuration(false);
            for (String key : List.of(YarnConfiguration.RM_ADDRESS, YarnConfiguration.RM_SCHEDULER_ADDRESS)) {
                site.set(key, cluster.getConfig().get(key).replaceFirst(".*:", "127.0.0.1:"));
            }
            site.set(YarnConfiguration.RM_HOSTNAME, "127.0.0.1");
            Path draft = Path.of(args[0] + ".draft");
            try (OutputStream out = Files.newOutputStream(draft)) {
                site.writeXml(out);
            }
            Files.move(draft, Path.of(args[0]));
            Thread.currentThread().join();
        }
    }
}
