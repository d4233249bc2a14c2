/* A small model's columns, with which main.c compiles and can be linted. An export puts its own in their place. */
static const char *const HEADER[] = {"mode", "p_0", "y", "y_std", "novelty", "alarm", 0};
static const char *const INTERVAL_HEADER[] = {"mode", "p_0", "y", "y_std", "y_lower", "y_upper", "novelty", "alarm", 0};
static const char *const BLAMES[] = {"y", 0};

#define RANGE_COUNT 1
static const double RANGES[][2] = {{-1.0, 1.0}};
static const double RANGE_MARGIN = 0.05;

static const char TIME_COLUMN[] = "time";
#define NEEDS_DATES 1
