package org.audb.core.internal.window.run;

/** Weights to choose from, in ascending order, with the sum of the best few kept up to date. */
final class SortedWeights {
  private final long[] weights;
  private int size;
  private int wanted;

  /** Of the first {@link #wanted} weights, or of all if there are fewer. */
  private long sum;

  SortedWeights(int capacity) {
    weights = new long[capacity];
  }

  /** Starts again from some ascending weights, less the first that equals {@code leftOut}. */
  void reset(int count, long[] ascending, long leftOut) {
    size = 0;
    sum = 0;
    wanted = count;
    boolean skipped = false;
    for (long weight : ascending) {
      if (weight == leftOut && !skipped) {
        skipped = true;
      } else if (size < wanted) {
        weights[size++] = weight;
        sum += weight;
      }
    }
  }

  void add(long weight) {
    int place = size++;
    for (; place > 0 && weights[place - 1] > weight; place--) {
      weights[place] = weights[place - 1];
    }
    weights[place] = weight;
    if (place < wanted) {
      sum += weight - (size > wanted ? weights[wanted] : 0);
    }
  }

  /** The weight must be there. */
  void remove(long weight) {
    int place = 0;
    while (weights[place] != weight) {
      place++;
    }
    if (place < wanted) {
      sum += (size > wanted ? weights[wanted] : 0) - weight;
    }
    System.arraycopy(weights, place + 1, weights, place, --size - place);
  }

  void wantOneLess() {
    sum -= size >= wanted ? weights[wanted - 1] : 0;
    wanted--;
  }

  boolean hasEnough() {
    return size >= wanted;
  }

  /** The least weight of as many as are wanted. There must be enough. */
  long best(RunWeight weight) {
    if (weight == RunWeight.SUM) {
      return sum;
    }
    return wanted == 0 ? weight.empty() : weights[wanted - 1];
  }

  /** The least sum of up to as many as are wanted. */
  long bestSumOfAny() {
    long negatives = 0;
    for (int place = 0; place < Math.min(size, wanted) && weights[place] < 0; place++) {
      negatives += weights[place];
    }
    return negatives;
  }
}
