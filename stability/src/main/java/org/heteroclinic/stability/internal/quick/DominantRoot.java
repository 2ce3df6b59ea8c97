package org.heteroclinic.stability.internal.quick;

/**
 * Tells whether a monic polynomial has a simple real root that may be above 1 and exceeds the others in modulus. It improves all
 * roots at once by Weierstrass's iteration, starting from those that it found last. The corrections also give Gerschgorin
 * discs that hold the roots, of which one that meets no other holds exactly one. So it stops as soon as the discs decide.
 */
final class DominantRoot {
    private static final int WARM_ITERATIONS = 6;
    private static final int COLD_ITERATIONS = 60;

    /** The roots of the last point are turned by this angle, since real guesses could never become complex. */
    private static final double TWIST = 1e-3;

    /** The coefficients, from the leading 1 down, and their errors. */
    final double[] coefficients;

    final double[] errors;

    /** The dominant root and its error, and the slope there and its error. */
    double root;

    double rootError;
    double slope;
    double slopeError;

    private final int degree;
    private final double[] real;
    private final double[] imaginary;
    private final double[] moduli;
    private final double[] radii;
    private final double[] work;
    private boolean warm;

    DominantRoot(int degree) {
        this.degree = degree;
        coefficients = new double[degree + 1];
        errors = new double[degree + 1];
        real = new double[degree];
        imaginary = new double[degree];
        moduli = new double[degree];
        radii = new double[degree];
        work = new double[2 * degree + 1];
        coefficients[0] = 1;
    }

    Answer solve() {
        // The squares of the roots add up to c₁² − 2c₂, which bounds the greatest modulus from below.
        double squares = degree < 2
                ? 0
                : Math.abs(coefficients[1] * coefficients[1] - 2 * coefficients[2])
                        - 2 * ((Math.abs(coefficients[1]) + errors[1]) * errors[1] + errors[2]);
        double scale = squares > degree ? Math.sqrt(squares / degree) : 1;
        if (hasNoRootFrom(scale)) {
            return Answer.NO;
        }
        for (int i = 0; i < degree; i++) {
            imaginary[i] += TWIST * real[i];
        }
        Answer answer = warm ? iterate(WARM_ITERATIONS) : Answer.UNSURE;
        if (answer == Answer.UNSURE) {
            for (int i = 0; i < degree; i++) {
                real[i] = 2 * scale * Math.cos((2 * Math.PI * i + 1) / degree);
                imaginary[i] = 2 * scale * Math.sin((2 * Math.PI * i + 1) / degree);
                moduli[i] = 2 * scale;
            }
            answer = iterate(COLD_ITERATIONS);
        }
        warm = answer != Answer.UNSURE;
        return answer != Answer.YES || refine() ? answer : Answer.UNSURE;
    }

    /** The polynomial and its derivatives are all positive at x, even with each coefficient lowered by its error. */
    private boolean hasNoRootFrom(double x) {
        for (int k = 0; k <= degree; k++) {
            work[k] = coefficients[k] - errors[k];
        }
        for (int top = degree; top > 0; top--) {
            for (int k = 1; k <= top; k++) {
                work[k] += x * work[k - 1];
            }
            if (!(work[top] > 0)) {
                return false;
            }
        }
        return true;
    }

    private Answer iterate(int iterations) {
        Answer answer = Answer.UNSURE;
        boolean moving = true;
        for (int round = 0; round < iterations && moving && answer == Answer.UNSURE; round++) {
            moving = false;
            for (int i = 0; i < degree; i++) {
                moving |= correct(i);
            }
            for (int i = 0; i < degree; i++) {
                real[i] -= work[2 * i];
                imaginary[i] -= work[2 * i + 1];
                moduli[i] = Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]);
            }
            answer = classify();
        }
        return answer;
    }

    /** Finds a root's correction and its disc, and tells whether the correction is more than noise. */
    private boolean correct(int i) {
        double x = real[i];
        double y = imaginary[i];
        double valueX = 1;
        double valueY = 0;
        double error = 0;
        double productX = 1;
        double productY = 0;
        for (int k = 0; k < degree; k++) {
            double next = valueX * x - valueY * y + coefficients[k + 1];
            valueY = valueX * y + valueY * x;
            valueX = next;
            error = error * moduli[i] + errors[k + 1];
            double gapX = k == i ? 1 : x - real[k];
            double gapY = y - imaginary[k];
            next = productX * gapX - productY * gapY;
            productY = productX * gapY + productY * gapX;
            productX = next;
        }
        double inverse = 1 / (productX * productX + productY * productY);
        double stepX = (valueX * productX + valueY * productY) * inverse;
        double stepY = (valueY * productX - valueX * productY) * inverse;
        double step = Math.sqrt(stepX * stepX + stepY * stepY);
        double noise = error * Math.sqrt(inverse);
        // A root that is lost in the noise stays, so that a cluster does not draw together and widen its discs.
        boolean moves = step > noise;
        work[2 * i] = moves ? stepX : 0;
        work[2 * i + 1] = moves ? stepY : 0;
        radii[i] = inverse > 0 ? degree * (step + noise) : Double.NaN;
        return moves;
    }

    private Answer classify() {
        int top = 0;
        for (int i = 1; i < degree; i++) {
            top = moduli[i] > moduli[top] ? i : top;
        }
        double least = moduli[top] - radii[top];
        boolean alone = true;
        boolean dominant = true;
        for (int i = 0; i < degree; i++) {
            double x = real[i] - real[top];
            double y = imaginary[i] - imaginary[top];
            alone &= i == top || x * x + y * y > (radii[i] + radii[top]) * (radii[i] + radii[top]);
            dominant &= i == top || moduli[i] + radii[i] < least;
        }
        if (dominant && real[top] > radii[top] && real[top] + radii[top] >= 1) {
            root = real[top];
            rootError = radii[top];
            return Answer.YES;
        }
        double threshold = alone && least > 1 ? least : 1;
        for (int i = 0; i < degree; i++) {
            if (!(Math.abs(imaginary[i]) > radii[i] || real[i] + radii[i] < threshold)) {
                return Answer.UNSURE;
            }
        }
        return Answer.NO;
    }

    /** Finishes the dominant root by Newton's method, within its disc. */
    private boolean refine() {
        double centre = root;
        double radius = rootError;
        for (int round = 0; round < COLD_ITERATIONS; round++) {
            double value = 1;
            double error = 0;
            double bend = 0;
            slope = 0;
            slopeError = 0;
            for (int k = 1; k <= degree; k++) {
                bend = bend * root + slope;
                slope = slope * root + value;
                slopeError = slopeError * root + error;
                value = value * root + coefficients[k];
                error = error * root + errors[k];
            }
            if (Math.abs(value) <= error) {
                rootError = 4 * error / slope;
                slopeError += 2 * Math.abs(bend) * rootError;
                return Math.abs(root - centre) <= radius && 16 * slopeError < slope;
            }
            root -= value / slope;
        }
        return false;
    }
}
