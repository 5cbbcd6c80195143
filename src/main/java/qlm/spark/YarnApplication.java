package qlm.spark;

import java.io.IOException;
import org.apache.hadoop.ipc.RPC;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.protocolrecords.RegisterApplicationMasterRequest;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.ApplicationMasterNotRegisteredException;
import org.apache.hadoop.yarn.exceptions.YarnException;

/**
 * Ends the YARN application whose master this JVM is. YARN repeats each attempt that does not unregister, and Spark
 * unregisters a failed one only if it is the last. So a driver that knows another attempt to be useless has to do it.
 */
final class YarnApplication {
    /** The resource manager confirms once it has stored the outcome. It is asked so often, at these intervals. */
    private static final int REQUESTS = 600;

    private static final int PAUSE_MILLIS = 100;

    private YarnApplication() {}

    static void fail(String reason) throws IOException {
        YarnConfiguration settings = new YarnConfiguration(new SparkHadoopSettings().current());
        ApplicationMasterProtocol manager = ClientRMProxy.createRMProxy(settings, ApplicationMasterProtocol.class);
        try {
            for (int request = 0; request < REQUESTS; request++) {
                if (unregister(manager, reason)) {
                    return;
                }
                Thread.sleep(PAUSE_MILLIS);
            }
            throw new IOException("the resource manager did not confirm");
        } catch (YarnException e) {
            throw new IOException(e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            RPC.stopProxy(manager);
        }
    }

    private static boolean unregister(ApplicationMasterProtocol manager, String reason)
            throws IOException, YarnException {
        try {
            return manager.finishApplicationMaster(
                            FinishApplicationMasterRequest.newInstance(FinalApplicationStatus.FAILED, reason, ""))
                    .getIsUnregistered();
        } catch (ApplicationMasterNotRegisteredException beforeSpark) {
            // Spark registers when its context starts, and bad input is found before that.
            manager.registerApplicationMaster(RegisterApplicationMasterRequest.newInstance("", -1, ""));
            return false;
        }
    }
}
