/* ---- Durations: a mode's chance to end depends on its age. Its last chance holds for all higher ages too ---- */

static real end_chance(const model_filter *filter, int mode)
{
    return dot(filter->ages[mode], END_CHANCES[mode], AGE_COUNTS[mode]);
}

/* Gives the log-probabilities of the switches from a mode that chance to end. */
static void end_by_age(const model_filter *filter, int from, real *switches)
{
    const real chance = end_chance(filter, from);
    real exits = 0;
    for (int to = 0; to < MODEL_BELIEFS; to++) {
        exits += to == from ? 0 : MATH(exp)(switches[to]);
    }
    for (int to = 0; exits > 0 && to < MODEL_BELIEFS; to++) {
        switches[to] = to == from ? MATH(log1p)(-chance) : switches[to] + MATH(log)(chance / exits);
    }
}

/* A recording begins anywhere in a stay, so an age is as likely as that a stay reaches it. */
static void begin_ages(real *ages, int mode)
{
    real reached = 1;
    for (int age = 0; age < AGE_COUNTS[mode]; age++) {
        ages[age] = age > 0 && age == AGE_COUNTS[mode] - 1 ? reached / END_CHANCES[mode][age] : reached;
        reached *= 1 - END_CHANCES[mode][age];
    }
}

/* Moves a mode's ages on by a row, given the probability of each mode before it. */
static void grow_older(model_filter *filter, int mode, const real *origins)
{
    real *ages = filter->ages[mode];
    if (filter->started) {
        const real factor = origins[mode] > 0 ? origins[mode] / (1 - end_chance(filter, mode)) : 0;
        real arriving = 0;
        for (int from = 0; from < MODEL_BELIEFS; from++) {
            arriving += from == mode ? 0 : origins[from];
        }
        for (int age = 0; age < AGE_COUNTS[mode]; age++) {
            const real staying = ages[age] > R(1e-30) ? factor * ages[age] * (1 - END_CHANCES[mode][age]) : 0;
            ages[age] = arriving + (age == AGE_COUNTS[mode] - 1 ? staying : 0);
            arriving = staying;
        }
    } else {
        begin_ages(ages, mode);
    }
    normalise(ages, AGE_COUNTS[mode]);
}
