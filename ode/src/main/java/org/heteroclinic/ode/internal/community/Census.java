package org.heteroclinic.ode.internal.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.jspecify.annotations.Nullable;

/** What one search of all faces finds: the communities as bit masks, and the rest points that may matter for play. */
public final class Census {
    /** The most communities that are recorded. */
    public static final int MAX_COMMUNITIES = 1 << 19;

    private static final int MAX_UNINVADED = 20_000;

    /** The number of singular faces. */
    public final long singular;

    /** For each community, the strategies that are present, that grow and that decline there. */
    public int[] present = new int[64];

    int[] growing = new int[64];
    int[] declining = new int[64];

    /** The number of communities, which stops just past the limit. */
    public int count;

    /** Which of them are continua. */
    public final BitSet continua = new BitSet();

    /** The rest points, and parts of continua, at which no strategy grows. */
    public final List<RestSet> uninvaded = new ArrayList<>();

    /** The rates at each rest point of the boundary and each corner of a continuum, while some strategy grows at all. */
    public final List<float[]> boundaryRates = new ArrayList<>();

    /** Whether some boundary rest point has no growing strategy, and whether any absent strategy ties anywhere. */
    public boolean boundaryHolds;

    public boolean tied;
    public @Nullable RestSet interior;

    private final Faces faces;
    private final boolean wholeGraph;

    /**
     * Searches.
     *
     * @param wholeGraph whether to refuse a game with too many communities, rather than stop recording them
     */
    public Census(Faces faces, boolean wholeGraph, DoubleConsumer progress) {
        this.faces = faces;
        this.wholeGraph = wholeGraph;
        singular = faces.forEach(this::add, this::isComplete, progress);
    }

    /** Tells whether all communities are recorded. */
    public boolean isComplete() {
        return count <= MAX_COMMUNITIES;
    }

    private void add(RestSet set) {
        int size = faces.field.size;
        int members = 0;
        int grow = 0;
        int decline = 0;
        for (int k = 0; k < size; k++) {
            members |= set.support().get(k) ? 1 << k : 0;
            grow |= set.hasSign(k, 1) ? 1 << k : 0;
            decline |= set.hasSign(k, -1) ? 1 << k : 0;
        }
        boolean inside = Integer.bitCount(members) == size;
        interior = inside ? set : interior;
        tied |= set.dimension() > 0 || Integer.bitCount(members | grow | decline) < size;
        RestSet part = (grow & ~decline) == 0 ? faces.uninvaded(set) : null;
        if (part != null && uninvaded.size() == MAX_UNINVADED) {
            throw new LimitExceeded("the game has more than " + MAX_UNINVADED + " equilibria, which is the limit");
        }
        if (part != null) {
            uninvaded.add(part);
            boundaryHolds |= !inside;
        }
        if (!isComplete()) {
            return;
        }
        if (count == MAX_COMMUNITIES && wholeGraph) {
            throw new LimitExceeded("the game has more than " + MAX_COMMUNITIES
                    + " communities, which is the limit for an invasion graph");
        }
        if (count == present.length) {
            present = Arrays.copyOf(present, 2 * count);
            growing = Arrays.copyOf(growing, 2 * count);
            declining = Arrays.copyOf(declining, 2 * count);
        }
        continua.set(count, set.dimension() > 0);
        present[count] = members;
        growing[count] = grow;
        declining[count++] = decline;
        if (!inside && !boundaryHolds) {
            for (RestSet.Point point : set.corners().isEmpty() ? List.of(set.middle()) : set.corners()) {
                float[] rates = new float[size];
                for (int k = 0; k < size; k++) {
                    rates[k] = (float) (point.rates()[k].value() / faces.field.scale);
                }
                boundaryRates.add(rates);
            }
        }
    }
}
