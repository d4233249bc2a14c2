/* ---- Times: a number, h:mm[:ss], or a stamp that begins with the year. A zone plays no part ---- */

/* The days from the start of 1970. Years begin in March here, so that a leap day is their last. */
static long days_since_1970(long year, long month, long day)
{
    const long years = year - (month <= 2);
    return 365 * years + years / 4 - years / 100 + years / 400 + (153 * ((month + 9) % 12) + 2) / 5 + day - 719469;
}

/* Reads h:mm[:ss] and any zone, in seconds. */
static int parse_clock(const char *text, double *seconds)
{
    char *end;
    const long hours = strtol(text, &end, 10);
    if (end == text || *end != ':' || !isdigit((unsigned char)end[1])) {
        return 0;
    }
    *seconds = 3600.0 * (double)hours + 60.0 * (double)strtol(end + 1, &end, 10);
    *seconds += *end == ':' ? strtod(end + 1, &end) : 0;
    return strchr("+-ZU", end[*end == ' ']) != NULL && isfinite(*seconds);
}

static int parse_time(const char *cell, double *time)
{
    char *end;
    const long year = strtol(cell, &end, 10);
    if (end - cell != 4 || (*end != '-' && *end != '/')) {
        return !NEEDS_DATES && (parse_clock(cell, time) || (parse_number(cell, time) && isfinite(*time)));
    }
    const long month = strtol(end + 1, &end, 10);
    const long day = *end == cell[4] ? strtol(end + 1, &end, 10) : 0;
    *time = 0;
    if (year < 1 || month < 1 || month > 12 || day < 1 || day > 31 || (*end && !parse_clock(end + 1, time))) {
        return 0;
    }
    *time += 86400.0 * (double)days_since_1970(year, month, day);
    return 1;
}
