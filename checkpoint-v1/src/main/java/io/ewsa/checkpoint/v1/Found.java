package io.ewsa.checkpoint.v1;

/** A place, with its coordinates on the host. Its row may since have been reused. */
record Found(double[] point, Place place) {
  Recovered.Point export() {
    return new Recovered.Point(
        point, place.value(), place.violation(), place.constraints(), place.cell());
  }
}
