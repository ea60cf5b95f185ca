import java.net.Socket;
import java.net.URI;
import javax.jms.Connection;
import javax.jms.Destination;
import javax.jms.Message;
import javax.jms.MessageConsumer;
import javax.jms.MessageProducer;
import javax.jms.Session;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.broker.BrokerService;

/** Two networked brokers on loopback carry queues and topics, with rollbacks, expiry, a stray client and a restart. */
public class RunActiveMq {
    static BrokerService broker(String name, String uri, String peer) throws Exception {
        BrokerService broker = new BrokerService();
        broker.setBrokerName(name);
        broker.setSchedulerSupport(true);
        broker.getManagementContext().setCreateConnector(false);
        broker.addConnector(uri);
        if (peer != null) broker.addNetworkConnector("static:(" + peer + ")").setDuplex(true);
        broker.start();
        return broker;
    }

    static String addressOf(BrokerService broker) throws Exception {
        return "tcp://127.0.0.1:" + broker.getTransportConnectors().get(0).getConnectUri().getPort();
    }

    public static void main(String[] patterns) throws Exception {
        Recorder recorder = new Recorder(patterns);
        BrokerService north = broker("north", "tcp://127.0.0.1:0", null);
        String address = addressOf(north);
        BrokerService south = broker("south", "tcp://127.0.0.1:0", address);
        Connection sender = new ActiveMQConnectionFactory("failover:(" + address + ")").createConnection();
        Connection receiver = new ActiveMQConnectionFactory(addressOf(south) + "?jms.redeliveryPolicy.maximumRedeliveries=1").createConnection();
        receiver.setClientID("receiver");
        sender.start();
        receiver.start();
        Session out = sender.createSession(false, Session.AUTO_ACKNOWLEDGE);
        Session in = receiver.createSession(true, Session.SESSION_TRANSACTED);
        for (Destination destination : new Destination[] {out.createQueue("orders"), out.createTopic("prices"), in.createTemporaryQueue()}) {
            MessageConsumer consumer = destination instanceof javax.jms.Topic topic ? in.createDurableSubscriber(topic, "all") : in.createConsumer(destination);
            Thread.sleep(300);
            MessageProducer producer = out.createProducer(destination);
            for (int index = 0; index < 20; index++) {
                Message message = out.createTextMessage("item " + index);
                if (index == 5) message.setLongProperty("AMQ_SCHEDULED_DELAY", 50);
                producer.send(message, 1 + index % 2, 4, index % 6 == 0 ? 1 : 0);
                consumer.receive(50);
                if (index % 8 == 7) in.rollback(); else in.commit();
            }
            consumer.close();
        }
        try (Socket socket = new Socket("127.0.0.1", URI.create(address).getPort())) {
            socket.getOutputStream().write("not OpenWire at all".getBytes());
            Thread.sleep(200);
        }
        north.stop();
        north.waitUntilStopped();
        north = broker("north", address, null);
        Thread.sleep(2500);
        sender.close();
        receiver.close();
        south.stop();
        north.stop();
        recorder.finish();
    }
}
