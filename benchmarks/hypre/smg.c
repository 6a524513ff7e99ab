/*
 * Times hypre's SMG on a workload that PlaneWorkload wrote, with its set-up, to a true error of 1e-8 in the maximum norm.
 * It is given the fewest iterations that reach that, and no test of its own to pay for. Each setting gets a line; the last is the best.
 * Usage: smg FILE N
 */
#include <HYPRE_struct_ls.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ENTRIES = 5, LOAD = 5, SOLUTION, AREA, FIELDS };
enum { MOST_ITERATIONS = 60, ROUNDS = 5 };
enum Krylov { NONE, PCG, GMRES, BICGSTAB };
static const char *const NAMES[] = {"plain", "PCG", "GMRES", "BiCGSTAB"};
static const double ACCURACY = 1e-8;

typedef struct { enum Krylov krylov; int before, after; } Setting;

static HYPRE_StructMatrix matrix;
static HYPRE_StructVector load, values;
static HYPRE_Int low[2], high[2];
static double (*rows)[FIELDS], *work;
static size_t count;

static HYPRE_StructVector vector_on(HYPRE_StructGrid grid) {
    HYPRE_StructVector vector;
    HYPRE_StructVectorCreate(MPI_COMM_WORLD, grid, &vector);
    HYPRE_StructVectorInitialize(vector);
    HYPRE_StructVectorSetBoxValues(vector, low, high, work);
    HYPRE_StructVectorAssemble(vector);
    return vector;
}

/* Each row is scaled by its cell's area, which makes diffusion symmetric, as SMG's coarsening assumes. */
static void assemble(int symmetric) {
    HYPRE_Int offsets[ENTRIES][2] = {{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    HYPRE_StructGrid grid;
    HYPRE_StructStencil stencil;
    HYPRE_StructGridCreate(MPI_COMM_WORLD, 2, &grid);
    HYPRE_StructGridSetExtents(grid, low, high);
    HYPRE_StructGridAssemble(grid);
    HYPRE_StructStencilCreate(2, ENTRIES, &stencil);
    for (int entry = 0; entry < ENTRIES; entry++) HYPRE_StructStencilSetElement(stencil, entry, offsets[entry]);
    HYPRE_StructMatrixCreate(MPI_COMM_WORLD, grid, stencil, &matrix);
    HYPRE_StructMatrixSetSymmetric(matrix, symmetric);
    HYPRE_StructMatrixInitialize(matrix);
    for (HYPRE_Int entry = 0; entry < ENTRIES; entry++) {
        if (symmetric && (entry == 2 || entry == 4)) continue;
        for (size_t row = 0; row < count; row++) work[row] = rows[row][entry] * rows[row][AREA];
        HYPRE_StructMatrixSetBoxValues(matrix, low, high, 1, &entry, work);
    }
    HYPRE_StructMatrixAssemble(matrix);
    for (size_t row = 0; row < count; row++) work[row] = rows[row][LOAD] * rows[row][AREA];
    load = vector_on(grid);
    values = vector_on(grid);
}

#define ACCELERATED(Method) do { \
    HYPRE_StructSolver outer; \
    HYPRE_Struct##Method##Create(MPI_COMM_WORLD, &outer); \
    HYPRE_Struct##Method##SetMaxIter(outer, iterations); \
    HYPRE_Struct##Method##SetTol(outer, 0); \
    HYPRE_Struct##Method##SetPrecond(outer, HYPRE_StructSMGSolve, HYPRE_StructSMGSetup, smg); \
    HYPRE_Struct##Method##Setup(outer, matrix, load, values); \
    HYPRE_Struct##Method##Solve(outer, matrix, load, values); \
    seconds = MPI_Wtime() - start; \
    HYPRE_Struct##Method##Destroy(outer); \
} while (0)

/* Returns the seconds of one solve from zero. */
static double solve(Setting setting, int iterations) {
    HYPRE_StructSolver smg;
    double seconds = 0;
    HYPRE_StructVectorSetConstantValues(values, 0);
    double start = MPI_Wtime();
    HYPRE_StructSMGCreate(MPI_COMM_WORLD, &smg);
    HYPRE_StructSMGSetMaxIter(smg, setting.krylov == NONE ? iterations : 1);
    HYPRE_StructSMGSetTol(smg, 0);
    HYPRE_StructSMGSetZeroGuess(smg);
    HYPRE_StructSMGSetNumPreRelax(smg, setting.before);
    HYPRE_StructSMGSetNumPostRelax(smg, setting.after);
    switch (setting.krylov) {
    case PCG: ACCELERATED(PCG); break;
    case GMRES: ACCELERATED(GMRES); break;
    case BICGSTAB: ACCELERATED(BiCGSTAB); break;
    case NONE:
        HYPRE_StructSMGSetup(smg, matrix, load, values);
        HYPRE_StructSMGSolve(smg, matrix, load, values);
        seconds = MPI_Wtime() - start;
    }
    HYPRE_StructSMGDestroy(smg);
    HYPRE_ClearAllErrors();
    return seconds;
}

static int is_accurate(void) {
    HYPRE_StructVectorGetBoxValues(values, low, high, work);
    for (size_t row = 0; row < count; row++) {
        if (!(fabs(work[row] - rows[row][SOLUTION]) <= ACCURACY)) return 0;
    }
    return 1;
}

/* Returns a setting's least time, or infinity once it cannot come near the best so far. */
static double least_time(Setting setting, double best, int symmetric) {
    for (int iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
        double seconds = solve(setting, iterations);
        if (is_accurate()) {
            for (int round = 1; round < ROUNDS; round++) seconds = fmin(seconds, solve(setting, iterations));
            printf("%s V(%d,%d)%s: %d iterations, %.4f s\n", NAMES[setting.krylov], setting.before, setting.after,
                   symmetric ? ", symmetric storage" : "", iterations, seconds);
            return seconds;
        }
        if (seconds > 1.5 * best) break;
    }
    return INFINITY;
}

static int is_symmetric(size_t side) {
    for (size_t row = 0; row + side < count; row++) {
        if (fabs(rows[row][4] * rows[row][AREA] / (rows[row + side][3] * rows[row + side][AREA]) - 1) > 1e-9) return 0;
    }
    return 1;
}

int main(int argc, char **argv) {
    const Setting settings[] = {{NONE, 1, 1}, {NONE, 1, 0}, {NONE, 0, 1}, {NONE, 2, 2}, {NONE, 1, 2}, {NONE, 0, 2}, {PCG, 1, 1},
                                {GMRES, 1, 1}, {GMRES, 0, 1}, {GMRES, 1, 0}, {BICGSTAB, 1, 1}, {BICGSTAB, 0, 1}, {BICGSTAB, 1, 0}};
    size_t side = argc == 3 ? strtoul(argv[2], NULL, 10) - 1 : 0;
    FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
    count = side * side;
    rows = malloc(count * sizeof *rows);
    work = malloc(count * sizeof *work);
    if (!file || !rows || !work || fread(rows, sizeof *rows, count, file) != count) {
        fputs("usage: smg FILE N, with the workload of that N in the file\n", stderr);
        return 2;
    }
    high[0] = high[1] = (HYPRE_Int) side - 1;
    MPI_Init(&argc, &argv);
    HYPRE_Initialize();
    double best = INFINITY;
    for (int symmetric = is_symmetric(side); symmetric >= 0; symmetric--) {
        assemble(symmetric);
        for (size_t index = 0; index < sizeof settings / sizeof *settings; index++) {
            best = fmin(best, least_time(settings[index], best, symmetric));
        }
    }
    printf("%.4f\n", best);
    HYPRE_Finalize();
    MPI_Finalize();
    return isfinite(best) ? 0 : 1;
}
