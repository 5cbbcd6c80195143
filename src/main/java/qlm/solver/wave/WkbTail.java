package qlm.solver.wave;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.FastMath;
import qlm.solver.domain.PotentialProfile;

/**
 * The WKB size of χ where a shot has left it out. It is too small to show there, but an operator may grow faster than it
 * falls, and then an integral needs a deeper shot, or has no value.
 */
final class WkbTail {
    static final WkbTail NONE = new WkbTail(List.of(), 0);

    /** χ is followed down to e to minus this. Careful arithmetic itself overflows a little beyond. */
    private static final double DEEPEST = 1e14;

    /** ln|χ| at a place that stands for a stretch this wide. */
    record Post(double place, double width, double logSize) {
        Post at(double newPlace) {
            return new Post(newPlace, width, logSize);
        }
    }

    /** From left to right. Their sizes are short of the factor e^{@link #logFactor}. */
    final List<Post> posts;

    final double logFactor;

    private WkbTail(List<Post> posts, double logFactor) {
        this.posts = posts;
        this.logFactor = logFactor;
    }

    static WkbTail of(List<Post> posts) {
        return new WkbTail(
                posts.stream().sorted(Comparator.comparingDouble(Post::place)).toList(), 0);
    }

    /** The posts from a branch's outermost place to the end of the terrain, in the direction {@code outward}. */
    static List<Post> walk(PotentialProfile terrain, double epsilon, Post edge, int outward) {
        List<Post> posts = new ArrayList<>();
        double place = edge.place();
        double logSize = edge.logSize();
        double lastKappa = Double.NaN;
        int i = terrain.indexOf(place) - (outward < 0 ? 1 : 0);
        for (; i >= 0 && i < terrain.size && logSize > -DEEPEST; i += outward) {
            double width = Math.abs(terrain.x[i] - place);
            double kappa = Math.sqrt(Math.max(0, terrain.u[i] - epsilon));
            // Before a steep wall, a cell's width says nothing of how far χ reaches into it.
            posts.add(new Post(place, posts.isEmpty() ? Math.min(width, edge.width()) : width, logSize));
            logSize -= width * (Double.isNaN(lastKappa) ? kappa : (lastKappa + kappa) / 2);
            place = terrain.x[i];
            lastKappa = kappa;
        }
        return posts;
    }

    WkbTail times(double factor) {
        return new WkbTail(posts, logFactor + FastMath.log(Math.abs(factor)));
    }

    /** About ln|χ| at a place in the outskirts. */
    double logSize(double place) {
        int low = 0;
        int high = posts.size() - 1;
        if (high < 0
                || place < posts.get(low).place()
                || place > posts.get(high).place()) {
            return Double.NEGATIVE_INFINITY;
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (posts.get(middle).place() <= place) {
                low = middle;
            } else {
                high = middle;
            }
        }
        Post a = posts.get(low);
        Post b = posts.get(high);
        double share = b.place() > a.place() ? (place - a.place()) / (b.place() - a.place()) : 0;
        return logFactor + a.logSize() + share * (b.logSize() - a.logSize());
    }
}
