package io.ewsa.opencl;

import io.ewsa.kernel.Move;
import java.util.List;

/**
 * Encodes moves as {@code moves.cl} reads them. First come the targets, which are also the rows for
 * the kernels that follow. Then each move has its kind, key, origin, size and extras.
 *
 * @param width the words of one move, as many as the batch's longest kind needs
 */
record MoveWords(long[] words, int width, boolean hasSteps) {
  private static final int WITHOUT_EXTRAS = 4;
  private static final int WITH_EXTRAS = 10;

  static MoveWords of(List<? extends Move> moves, Variant variant) {
    int count = moves.size();
    boolean steps = false;
    boolean extras = false;
    for (Move move : moves) {
      steps |= move instanceof Move.Step;
      extras |= !(move instanceof Move.Step || move instanceof Move.Scatter);
    }
    int width = extras ? WITH_EXTRAS : WITHOUT_EXTRAS;
    long[] words = new long[count * (1 + width)];
    for (int i = 0; i < count; i++) {
      words[i] = moves.get(i).target();
      encode(moves.get(i), variant, words, count + i * width);
    }
    return new MoveWords(words, width, steps);
  }

  private static void encode(Move move, Variant variant, long[] words, int at) {
    if (move instanceof Move.Scatter scatter) {
      put(words, at, 0, scatter.key(), 0, 0);
    } else if (move instanceof Move.Step step) {
      put(words, at, 1, step.key(), step.origin(), variant.word(step.length()));
    } else if (move instanceof Move.Blend blend) {
      put(words, at, 2, blend.key(), blend.origin(), variant.word(blend.stride()));
      put(words, at + 4, blend.guide(), blend.plus(), blend.minus(), variant.word(blend.pull()));
      words[at + 8] = variant.word(blend.rate());
      words[at + 9] = blend.forced();
    } else if (move instanceof Move.Sample sample) {
      Move.Cloud cloud = sample.cloud();
      put(words, at, 3, sample.key(), cloud.centre(), variant.word(sample.scale()));
      put(words, at + 4, cloud.spread(), cloud.firstAxis(), cloud.axes(), 0);
    } else {
      Move.Probe probe = (Move.Probe) move;
      put(words, at, 4, 0, probe.origin(), variant.word(probe.value()));
      words[at + 4] = probe.coordinate();
    }
  }

  private static void put(long[] words, int at, long first, long second, long third, long fourth) {
    words[at] = first;
    words[at + 1] = second;
    words[at + 2] = third;
    words[at + 3] = fourth;
  }
}
