package org.heteroclinic.stability.internal.quick;

/**
 * Tells whether x³ − T x² + B x − D has a simple real root that may be above 1 and exceeds the others in modulus. It finds one real
 * root by Newton's method, divides it out, and tests the remaining quadratic x² − s x + q by signs alone. One object
 * serves one thread, and starts each time from where the last two roots point.
 */
final class Cubic {
    private static final int WARM_ITERATIONS = 5;
    private static final int COLD_ITERATIONS = 40;

    double root = Double.NaN;
    double rootError;

    /** The sum and the product of the other two roots. */
    double sum;

    double product;

    private double earlierRoot = Double.NaN;
    private double t;
    private double b;
    private double d;
    private double tError;
    private double bError;
    private double dError;

    Answer solve(double t, double b, double d, double tError, double bError, double dError) {
        this.t = t;
        this.b = b;
        this.d = d;
        this.tError = tError;
        this.bError = bError;
        this.dError = dError;
        // The squares of the roots add up to T² − 2B, so a dominant root lies beyond the root of a third of that.
        double squares = Math.abs(t * t - 2 * b) - 2 * ((Math.abs(t) + tError) * tError + bError);
        if (hasNoRootFrom(squares > 3 ? Math.sqrt(squares / 3) : 1)) {
            return Answer.NO;
        }
        double guess = 2 * root - earlierRoot;
        earlierRoot = root;
        if (!converges(guess, WARM_ITERATIONS) && !converges(coldStart(), COLD_ITERATIONS)) {
            return Answer.UNSURE;
        }
        Answer answer = classify();
        if (answer == Answer.UNSURE && sum > 0 && sum * sum > 4 * product) {
            double larger = (sum + Math.sqrt(sum * sum - 4 * product)) / 2;
            return converges(larger, WARM_ITERATIONS) ? classify() : Answer.UNSURE;
        }
        return answer;
    }

    /** The polynomial and its derivatives are all positive at x. */
    private boolean hasNoRootFrom(double x) {
        return value(x) > valueError(x) && slope(x) > 2 * tError * x + bError && 3 * x - t > tError;
    }

    private double value(double x) {
        return ((x - t) * x + b) * x - d;
    }

    private double valueError(double x) {
        return (tError * Math.abs(x) + bError) * Math.abs(x) + dError;
    }

    private double slope(double x) {
        return (3 * x - 2 * t) * x + b;
    }

    /** Kahan's start, from which Newton's method converges monotonically. */
    private double coldStart() {
        double inflection = t / 3;
        double height = value(inflection);
        double spread = Math.max(Math.cbrt(Math.abs(height)), Math.sqrt(Math.max(0, -slope(inflection))));
        return inflection - Math.copySign(1.324718 * spread, height);
    }

    private boolean converges(double start, int iterations) {
        double x = start;
        for (int i = 0; i < iterations; i++) {
            double value = value(x);
            double slope = slope(x);
            double error = valueError(x);
            x -= value / slope;
            if (Math.abs(value) <= error) {
                root = x;
                rootError = 4 * error / Math.abs(slope);
                return 16 * rootError * Math.abs(3 * x - t) < Math.abs(slope) && 1000 * rootError < Math.abs(x);
            }
        }
        return false;
    }

    private Answer classify() {
        double modulus = Math.abs(root);
        sum = t - root;
        product = d / root;
        double sumError = tError + rootError;
        double productError = (dError + Math.abs(product) * rootError) / modulus;
        double error = 2 * ((2 * modulus + Math.abs(sum)) * rootError + modulus * sumError + productError);
        // Jury's test: both other roots are smaller in modulus exactly when these two are positive.
        double inside = root * root - product;
        double beside = root * root + product - Math.abs(sum) * modulus;
        if (inside > error && beside > error) {
            return root < 1 - rootError ? Answer.NO : Answer.YES;
        }
        boolean outgrown = inside < -error || beside < -error || root < 1 - rootError;
        boolean noneAbove = sum < -sumError || sum * sum - 4 * product < -4 * (Math.abs(sum) * sumError + productError);
        return outgrown && noneAbove ? Answer.NO : Answer.UNSURE;
    }
}
