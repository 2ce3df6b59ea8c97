package org.heteroclinic.plot.internal.sweep;

import java.awt.geom.Point2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Finds room for a name inside a region of a square map, which is given with one cell to a point. */
final class Clearings {
    private final int[][] regions;
    private final int side;

    /** Takes over the array. */
    Clearings(int[][] regions, List<Point2D> obstacles) {
        this.regions = regions;
        side = regions.length;
        for (Point2D point : obstacles) {
            if (point.getX() >= 0 && point.getX() < side && point.getY() >= 0 && point.getY() < side) {
                regions[(int) point.getY()][(int) point.getX()] = -1;
            }
        }
    }

    /** Returns the best centre for a box in each connected part of a region that has room, up to a number of them. The parts are used up. */
    List<Point2D> findInParts(int region, double width, double height, int most) {
        List<Point2D> found = new ArrayList<>();
        for (int part = 0; part == found.size() && part < most; part++) {
            find(region, width, height).ifPresent(centre -> {
                found.add(centre);
                erase(region, (int) centre.getX(), (int) centre.getY());
            });
        }
        return found;
    }

    private void erase(int region, int fromX, int fromY) {
        Deque<int[]> pending = new ArrayDeque<>(List.of(new int[] {fromX, fromY}));
        while (!pending.isEmpty()) {
            int x = pending.element()[0];
            int y = pending.remove()[1];
            if (x >= 0 && x < side && y >= 0 && y < side && regions[y][x] == region) {
                regions[y][x] = -1;
                pending.addAll(List.of(
                        new int[] {x - 1, y}, new int[] {x + 1, y}, new int[] {x, y - 1}, new int[] {x, y + 1}));
            }
        }
    }

    /** Returns the centre at which a box has the widest margin of its region round it, if it fits anywhere. */
    private Optional<Point2D> find(int region, double width, double height) {
        // A summed-area table, which counts the region's cells in any box from its four corners.
        int[][] sums = new int[side + 1][side + 1];
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                sums[y + 1][x + 1] = sums[y][x + 1] + sums[y + 1][x] - sums[y][x] + (regions[y][x] == region ? 1 : 0);
            }
        }
        int halfWidth = (int) Math.ceil(width / 2);
        int halfHeight = (int) Math.ceil(height / 2);
        Point2D best = null;
        int margin = 0;
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                for (; isFull(sums, x, y, halfWidth + margin, halfHeight + margin); margin++) {
                    best = new Point2D.Double(x, y);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private boolean isFull(int[][] sums, int x, int y, int dx, int dy) {
        return x >= dx
                && y >= dy
                && x + dx <= side
                && y + dy <= side
                && sums[y + dy][x + dx] - sums[y - dy][x + dx] - sums[y + dy][x - dx] + sums[y - dy][x - dx]
                        == 4 * dx * dy;
    }
}
