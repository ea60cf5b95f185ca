// What the example shop would have sent to an index, in ECS's names.
export const ORDER_LOGGER = "com.example.shop.OrderService";

export const orderRecord = (time: number, level: string, message: string, logger = ORDER_LOGGER): object => ({
  "@timestamp": new Date(time).toISOString(),
  log: { level, logger },
  process: { thread: { name: "main" } },
  message,
});

/** 700 orders of the last 50 minutes, of which every 20th fails, and one of three hours ago. */
export function orderRecords(): object[] {
  const start = Date.now() - 50 * 60_000;
  const recent = Array.from({ length: 700 }, (_, order) => {
    const time = start + 4000 * order + Math.round(20_000 * Math.sin(order / 15));
    return [
      orderRecord(time, "INFO", `Order ${order} received from user${order % 9}`),
      order % 20 === 0
        ? orderRecord(time + 40, "ERROR", `Charge ${order} was declined`, "org.bank.Client")
        : orderRecord(time + 40, "INFO", `Order ${order} paid: ${order % 90} EUR`),
    ];
  });
  return [orderRecord(start - 130 * 60_000, "INFO", "Order 9999 received from early"), ...recent.flat()];
}
