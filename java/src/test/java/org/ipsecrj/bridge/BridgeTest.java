package org.ipsecrj.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HexFormat;
import java.util.concurrent.CancellationException;
import org.ipsecrj.refusal.Interruption;
import org.ipsecrj.refusal.Refusal;
import org.junit.jupiter.api.Test;

class BridgeTest {
  /** What R's serialize() gives, after its header, for the list in the first test. */
  private static final byte[] FROM_R = HexFormat.of().parseHex(
      "13020000030000000d00000001000000020000000e02000004000000000000000000f03f0000000000000040"
      + "000000000000084000000000000012400204000001000000090004000300000064696d0d0000000200000002"
      + "00000002000000fe00000010000000010000000980000002000000c3a9020400000100000009000400050000"
      + "006e616d6573100000000300000009000400010000006e09000400010000006d090004000100000073fe0000"
      + "00");

  private static void check(RValue list) {
    assertEquals(2, list.get("n").integer());
    assertArrayEquals(new double[][] {{1, 3}, {2, 4.5}}, list.get("m").byRows());
    assertEquals("\u00e9", list.get("s").text());
  }

  @Test
  void aListCrossesInTheFormatOfR() {
    byte[] bytes = new byte[RFormat.HEADER_BYTES + FROM_R.length];
    System.arraycopy(FROM_R, 0, bytes, RFormat.HEADER_BYTES, FROM_R.length);
    check(RReader.read(bytes));
    check(RReader.read(RWriter.write(new Answer().with("n", 2)
        .with("m", new Answer.Matrix(new double[] {1, 3, 2, 4.5}, 2)).with("s", "\u00e9"))));
  }

  private static byte[] finished(PendingAnswer pending) throws InterruptedException {
    byte[] answer = pending.await();
    return answer.length > 0 ? answer : finished(pending);
  }

  @Test
  void aPendingAnswerGivesWhatItsWorkGaveOrThrew() throws InterruptedException {
    assertArrayEquals(FROM_R, finished(new PendingAnswer(() -> FROM_R)));
    PendingAnswer refused = new PendingAnswer(() -> {
      throw new Refusal("no");
    });
    assertEquals("no", assertThrows(Refusal.class, () -> finished(refused)).getMessage());
  }

  @Test
  void endlessWorkGivesNoAnswerAndCanBeStopped() throws InterruptedException {
    PendingAnswer endless = new PendingAnswer(() -> {
      while (true) {
        Interruption.check();
      }
    });
    assertEquals(0, endless.await().length);
    endless.cancel();
    assertThrows(CancellationException.class, () -> finished(endless));
  }
}
