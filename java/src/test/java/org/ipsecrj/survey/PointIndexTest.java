package org.ipsecrj.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PointIndexTest {
  @Test
  void queriesMatchAPlainSearch() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      // Whole coordinates give ties, repeated points, and now and then a line or a single point.
      int count = 1 + random.nextInt(50);
      Points points = new Points(
          random.ints(count, 0, 1 + random.nextInt(30)).asDoubleStream().toArray(),
          random.ints(count, 0, 1 + random.nextInt(4)).asDoubleStream().toArray());
      PointIndex index = new PointIndex(points);
      double x = random.nextInt(-40, 100) / 2.0;
      double y = random.nextInt(-40, 40) / 2.0;
      double reach = random.nextDouble(30);
      int[] room = new int[count];
      int[] around = Arrays.copyOf(room, index.around(x, y, reach, room));
      boolean any = false;
      int nearest = 0;
      for (int i = 0; i < count; i++) {
        int point = i;
        any |= Math.abs(points.x(i) - x) <= reach && Math.abs(points.y(i) - y) <= reach;
        if (points.squaredDistance(i, x, y) < points.squaredDistance(nearest, x, y)) {
          nearest = i;
        }
        assertTrue(points.squaredDistance(i, x, y) > reach * reach
            || Arrays.stream(around).filter(found -> found == point).count() == 1);
      }
      assertEquals(any, index.within(x, y, reach) >= 0);
      assertEquals(nearest, index.nearest(x, y));
    }
  }
}
