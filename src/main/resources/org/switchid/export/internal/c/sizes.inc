/* A small model's sizes, with which the fixed files compile and can be linted. An export puts its own in their place. */
#define MODEL_INPUTS 1
#define MODEL_OUTPUTS 1
#define MODEL_STATES 1
#define MODEL_MODES 1
#define MODEL_BLENDED 0
#define MODEL_BELIEFS 1
#define MODEL_SEASONS 1
#define MODEL_AGES 2
#define MODEL_TRENDS 1
