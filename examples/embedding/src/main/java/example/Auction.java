package example;

/** An application's own data, which Calcite's ReflectiveSchema shows as the table "bids". */
public final class Auction {
  public final Bid[] bids = {
    new Bid("north", 100, 120, 150), new Bid("south", 110, 110, 110), new Bid("west", 80, 85, 95)
  };

  /** A row. The names of its fields say which are bounds. */
  public static final class Bid {
    public final String bidder;
    public final int x_lb;
    public final int x;
    public final int x_ub;

    Bid(String bidder, int least, int guess, int greatest) {
      this.bidder = bidder;
      this.x_lb = least;
      this.x = guess;
      this.x_ub = greatest;
    }
  }
}
