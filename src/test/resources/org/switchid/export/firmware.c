/* The least that a device does with a filter. All of model.c is linked, whether it is called or not. */
#include "model.h"

static model_filter filter;
static model_real signals[MODEL_INPUTS + MODEL_OUTPUTS];

int main(void)
{
    model_init(&filter);
    return (int)model_update(&filter, signals, signals + MODEL_INPUTS);
}
