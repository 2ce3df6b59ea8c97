package org.heteroclinic.plot.internal.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Text;

/** The states of one orbit, for as long as there is room for them. */
public final class OrbitStates implements Consumer<State> {
    private final Field field;
    private final boolean overTime;
    private int room;

    /** The logarithms of a whole state, and then the time. */
    private final List<double[]> rows = new ArrayList<>();

    private double reached = Double.NEGATIVE_INFINITY;
    private boolean cut;

    /** Makes a track. One that is drawn over time keeps only the ends of what no time axis could pull apart. */
    public OrbitStates(Field field, boolean overTime) {
        this.overTime = overTime;
        this.field = field;
    }

    /** Sets the most states that are kept, which never rises. */
    public void limit(int states) {
        room = states;
        if (rows.size() > room) {
            rows.subList(room, rows.size()).clear();
            cut = true;
        }
    }

    @Override
    public void accept(State state) {
        double[] flat = field.logs(state);
        // The times within one switch can differ in their last digit, either way.
        if (state.time() < reached - 1e-9 * Math.abs(reached)) {
            throw new IllegalArgumentException("the time goes back from " + reached + " to " + state.time()
                    + "; each orbit needs a consumer of its own");
        }
        reached = Math.max(reached, state.time());
        if (overTime && !cut && size() > 2 && reached - time(size() - 2) < 1e-9 * (reached - time(0))) {
            rows.remove(size() - 1);
        }
        cut = rows.size() == room;
        if (!cut) {
            double[] row = Arrays.copyOf(flat, flat.length + 1);
            row[flat.length] = reached;
            rows.add(row);
        }
    }

    public int size() {
        return rows.size();
    }

    List<double[]> states() {
        return rows;
    }

    double[] logs(int state) {
        return rows.get(state);
    }

    double time(int state) {
        double[] row = rows.get(state);
        return row[row.length - 1];
    }

    /** Tells whether the orbit went on after its room was used up. */
    boolean isCut() {
        return cut;
    }

    /** Says how much of a cut orbit is drawn. */
    void explain(Legend legend, String name) {
        if (cut) {
            legend.gap();
            legend.note(
                    name + " is drawn up to t = " + Text.rounded(time(size() - 1)) + " of " + Text.rounded(reached));
        }
    }
}
