package io.ewsa.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.kernel.math.SplitMix;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TabuMemoryTest {
  @ParameterizedTest
  @CsvSource({"0,64", "1,64", "16,64", "17,64", "64,64", "1000,100"})
  void agreesWithAnOrderedSet(long length, int cap) {
    TabuMemory memory = new TabuMemory(length, cap);
    Set<Long> model = new LinkedHashSet<>();
    Random random = new Random(length);
    for (int step = 0; step < 20_000; step++) {
      long place = SplitMix.at(0, random.nextInt(200));
      assertThat(memory.contains(place)).isEqualTo(model.contains(place));
      memory.add(place);
      model.add(place);
      if (model.size() > Math.min(length, cap)) {
        model.remove(model.iterator().next());
      }
      assertThat(memory.size()).isEqualTo(model.size());
    }
    assertThat(memory.hasOverflowed()).isEqualTo(length > cap);
  }

  @ParameterizedTest
  @CsvSource({"0", "17", "1024", "5000"})
  void takesManyPlacesAsItTakesEach(int length) {
    TabuMemory singly = new TabuMemory(length);
    TabuMemory together = new TabuMemory(length);
    Random random = new Random(length);
    for (int round = 0; round < 10; round++) {
      long[] places = random.longs(700, 0, 3000).toArray();
      boolean[] known = new boolean[places.length];
      together.screen().testAll(places, 3, places.length, known);
      for (int i = 0; i < places.length; i++) {
        assertThat(known[i]).isEqualTo(i >= 3 && singly.contains(places[i]));
      }
      Arrays.stream(places, 0, 690).forEach(singly::add);
      together.addAll(places, 690);
      assertThat(together.contentWith(new long[0]).places())
          .isEqualTo(singly.contentWith(new long[0]).places());
    }
  }
}
