/* A small model, with which the fixed files compile and can be linted. An export puts its own numbers in this place. */
static const char *const NAMES[] = {"u", "y"};
static const real CENTRES[] = {0, 0};
static const real SPREADS[] = {1, 1};

#define MOST_VALUES 3
static const real WEIGHTS[] = {R(0.5), 1, 0};
static const operation OPERATIONS[] = {{DENSE, 2, 1, 0, 0, 2, 0, 0, TANH, 0, 0}};
static const network NETWORKS[] = {{0, 1, 2}, {0, 0, 0}, {0, 1, 2}};

#define DRIVEN 1
static const real LOG_TRANSITIONS[][1] = {{0}, {0}};
static const real INITIAL_MEAN[] = {0};
static const real INITIAL_COVARIANCE[][1] = {{1}};

static const int AGE_COUNTS[] = {2};
static const real END_CHANCES[][2] = {{0, R(0.5)}};

static const double SEASON_TIMES[][2] = {{24.0, 0.0}};
static const int KNOT_COUNTS[] = {2};
static const real KNOTS[] = {1, -1};
static const double STEP = 1.0;

static const real PROCESS_NOISE[][1] = {{R(0.01)}};
static const real MEASUREMENT_NOISE[][1] = {{R(0.01)}};
static const real FREE_RUN_NOISE = 1;
static const real OUTLIER_THRESHOLD = 5;
#define WILD_BURST 5
static const real WILD = 8;
static const real OUTPUT_LIMIT = R(1e6);
#define HEAVY_TAILS 1
static const real FREEDOM = 4;
static const real LOG_BETA = R(0.2876820724517809);
static const real LOG_CONSTANTS[] = {0, R(-0.6342556627317536)};
static const int ORIGINALS[] = {-1};

#define RANGE_COUNT 1
static const real MIDDLES[] = {0};
static const real REACHES[] = {1};
static const real NOISE_GROWTH = 4;
static const real BENDS[] = {0, 0};
static const real OPTIMISM[] = {1};

static const real TEST_CENTRES[][1] = {{0}, {0}, {R(0.88)}};
static const real TEST_SPREADS[][1] = {{1}, {1}, {R(0.13)}};
#define DIRECTION_COUNT 2
static const real DIRECTIONS[][3] = {{R(0.1), 0, 0}, {0, R(0.1), 0}};
static const real NOVELTY_LEVEL = R(4.5);
static const real NOVELTY_DECADE = R(4.6);

static const real LEVEL_WEIGHTS[][6] = {{0, 0, 0, 0, 0, 0}};
static const real RELATIONS[][1] = {{1}};
static const real CHANNEL_CENTRES[][1] = {{0}, {R(0.8)}, {0}, {0}, {0}};
static const real CHANNEL_UNITS[][1] = {{1}, {R(0.6)}, {1}, {1}, {1}};
static const real TREND_SPREADS[][1] = {{1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}, {1}};
static const real TREND_FREEDOMS[][1] = {{0}, {9}, {0}, {0}, {9}, {0}, {9}, {9}, {0}, {0}, {0}, {0}, {0}, {0}, {0}};
static const real PATIENCE[][1] = {{6}, {6}};
static const real SETTLING = 15;
static const real CHANCE = R(0.6);
