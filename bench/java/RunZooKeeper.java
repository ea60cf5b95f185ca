import static org.apache.zookeeper.ZooDefs.Ids.OPEN_ACL_UNSAFE;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.ZooKeeper;
import org.apache.zookeeper.server.embedded.ExitHandler;
import org.apache.zookeeper.server.embedded.ZooKeeperServerEmbedded;

/** Three servers on loopback elect a leader and serve a client. Then they stop, one by one. */
public class RunZooKeeper {
    static int freePort() throws Exception {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public static void main(String[] patterns) throws Exception {
        Recorder recorder = new Recorder(patterns);
        Properties shared = new Properties();
        shared.load(new java.io.StringReader("tickTime=300\ninitLimit=30\nsyncLimit=10\nclientPortAddress=127.0.0.1\nadmin.enableServer=false\n4lw.commands.whitelist=*\nsnapCount=40"));
        for (int id = 1; id <= 3; id++) shared.put("server." + id, "127.0.0.1:" + freePort() + ":" + freePort());
        List<ZooKeeperServerEmbedded> servers = new ArrayList<>();
        int[] ports = {freePort(), freePort(), freePort()};
        for (int id = 1; id <= 3; id++) {
            Path data = Files.createDirectories(Path.of("server" + id, "data"));
            Files.writeString(data.resolve("myid"), "" + id);
            Properties own = (Properties) shared.clone();
            own.put("clientPort", "" + ports[id - 1]);
            servers.add(ZooKeeperServerEmbedded.builder().baseDir(data.getParent()).configuration(own).exitHandler(ExitHandler.LOG_ONLY).build());
            new Thread(() -> { try { servers.get(servers.size() - 1).start(); } catch (Exception e) { throw new IllegalStateException(e); } }).start();
            Thread.sleep(700);
        }
        ZooKeeper client = new ZooKeeper("127.0.0.1:" + ports[0] + ",127.0.0.1:" + ports[1], 6000, event -> {});
        for (int round = 0; round < 60; round++) {
            try {
                String path = client.create("/node" + round % 50, new byte[8], OPEN_ACL_UNSAFE, CreateMode.values()[round % 4]);
                client.exists(path, true);
                client.setData(path, new byte[4], round % 7 == 0 ? 9 : -1);
                client.getChildren("/", true);
                if (round % 3 == 0) client.delete(path, -1);
            } catch (KeeperException expected) {
                Thread.sleep(100);
            }
        }
        for (String word : List.of("stat", "ruok", "junk and more")) {
            try (Socket socket = new Socket("127.0.0.1", ports[0])) {
                socket.getOutputStream().write(word.getBytes());
                Thread.sleep(100);
            }
        }
        servers.remove(1).close();
        Thread.sleep(3000);
        client.close();
        for (ZooKeeperServerEmbedded server : servers) server.close();
        Thread.sleep(500);
        recorder.finish();
    }
}
