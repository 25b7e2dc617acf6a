# Calendars: dates that fall only on some days, and date-times that are really dates.

# A calendar, or a step, is inferred only if its chance of arising by accident is below this.
chance_limit <- 1e-3

# The calendar's bins; NULL if there is none, or if it is a plain lattice of dates.
calendar_bins <- function(X, places) {
  clock <- day_clock(X, places)
  if (is.null(clock) || line_length(X) > 1e6 * clock$length) {
    return(NULL)
  }
  places[c("at", "counts")] <- tally(clock$day(places$at), places$counts)
  stated <- if (!is.null(X$resolution)) X$resolution / clock$length
  around <- clock$day(X$interval) + c(-1, 1)
  step <- if (is.null(stated)) lattice_step(places, "Date", 0) else max(1, round(stated))
  calendar <- month_calendar(places, around, stated) %||%
    (if (is.null(stated) && step == 1) weekday_calendar(places, around)) %||%
    if (X$type == "POSIXct") regular_calendar(places$at[1], step, around)
  if (is.null(calendar)) {
    return(NULL)
  }
  values <- clock$value(calendar$values)
  slack <- clock$length / 24
  kept <- values >= X$interval[1] - slack & values <= X$interval[2] + slack
  kept[findInterval(places$at, calendar$starts)] <- TRUE
  list(
    starts = clock$start(calendar$starts[kept]), stops = clock$start(calendar$stops[kept]),
    values = values[kept], step = clock$length * min(calendar$stops - calendar$starts),
    day = clock$length, has_closed = isTRUE(calendar$has_closed), label = calendar$label
  )
}

# In days: each bin's first, the first after it, and the one that is recorded.
regular_calendar <- function(anchor, step, around) {
  days <- anchor + step * seq(floor((around[1] - anchor) / step), (around[2] - anchor) / step)
  label <- paste("rounded to", format_counted(step, "day"))
  list(starts = days, stops = days + step, values = days, label = label)
}

# One day in each month, quarter, half-year or year.
month_calendar <- function(places, around, stated) {
  dates <- as.POSIXlt(.Date(places$at))
  month <- 12 * dates$year + dates$mon
  # The 31st stands for the last day of a shorter month.
  recorded <- function(month) pmin(month_start(month) + max(dates$mday), month_start(month + 1)) - 1
  if (anyDuplicated(month) > 0 || any(recorded(month) != places$at)) {
    return(NULL)
  }
  fits <- Filter(function(months) all(diff(month) %% months == 0), c(12, 6, 3, 1))
  months <- if (is.null(stated)) {
    if (!is_evenly_spaced(places, diff(month), 0)) {
      Find(function(months) is_confirmed_period(month, months, places$are_listed), fits)
    }
  } else {
    Find(function(months) abs(stated / (30.4 * months) - 1) < 0.08, fits)
  }
  if (is.null(months)) {
    return(NULL)
  }
  ends <- as.POSIXlt(.Date(around))
  periods <- (12 * ends$year + ends$mon) %/% months
  first <- months * seq(periods[1], periods[2])
  list(
    starts = month_start(first), stops = month_start(first + months),
    values = recorded(first + month[1] %% months),
    label = paste("rounded to", if (months == 12) "1 year" else format_counted(months, "month"))
  )
}

# Whether dates so many `months` apart are unlikely by chance. A shared day of the month is evidence
# of months or years, but not of quarters.
is_confirmed_period <- function(month, months, are_listed) {
  choices <- switch(as.character(months), "1" = 30, "12" = 365, months)
  is_grid <- are_listed && length(month) > 1 && all(diff(month) == months)
  is_grid || choices^(1 - length(month)) < chance_limit
}

# Months count from January 1900.
month_start <- function(month) {
  date <- as.POSIXlt(.Date(numeric(length(month))))
  date$year <- month %/% 12
  date$mon <- month %% 12
  as.double(as.Date(date))
}

weekday_names <- c("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")

# From 1, for Monday.
weekday_of <- function(day) (day + 3) %% 7 + 1

# Days of the week on which nothing is ever recorded.
weekday_calendar <- function(places, around) {
  closed <- setdiff(1:7, weekday_of(places$at))
  if (length(closed) == 0) {
    return(NULL)
  }
  is_open <- !weekday_of(seq(places$at[1], max(places$at))) %in% closed
  # There are six sizes that the set of closed days could have had.
  rivals <- if (all(closed >= 6)) 2 else 6 * choose(7, length(closed))
  # The cases of one outbreak share their days. So a day counts once, unless most open days have
  # events, and even then for no more than three.
  is_steady <- length(places$at) >= max(5, 0.8 * sum(is_open))
  evidence <- sum(pmin(places$counts, if (is_steady) 3 else 1))
  if (rivals * mean(is_open)^evidence >= chance_limit ||
        is_evenly_spaced(places, diff(places$at), 0)) {
    return(NULL)
  }
  days <- seq(around[1], around[2])
  days <- days[!weekday_of(days) %in% closed]
  list(
    starts = days, stops = days + 1, values = days, has_closed = TRUE,
    label = paste(
      "never recorded on a", sub(", (\\w+)$", " or \\1", toString(weekday_names[closed]))
    )
  )
}

# If the events are dates, in either class: the `length` of a day, and functions that give the
# `day` of a position, and the `start` and recorded `value` of a day.
day_clock <- function(X, places) {
  if (X$type == "Date") {
    return(list(length = 1, day = identity, start = function(day) day - 0.5, value = identity))
  }
  may_be_days <- X$type == "POSIXct" && (X$resolution %||% Inf) >= 86400
  times <- if (may_be_days) usual_clock_times(places, X$tz)
  if (is.null(times)) {
    return(NULL)
  }
  # Seen from another zone, a midnight may fall on either side of ours.
  early <- if (diff(range(times)) > 3600) 86400 - max(times) else 0
  list(
    length = 86400, day = function(x) (wall_clock(x, X$tz) + early) %/% 86400,
    start = function(day) from_wall_clock(86400 * day - early, X$tz),
    value = function(day) from_wall_clock(86400 * day + min(times), X$tz)
  )
}

# The time of day at which date-times pile up; or two, an hour apart, where clocks change.
usual_clock_times <- function(places, tz) {
  some <- unique(round(seq(1, length(places$at), length.out = 5000)))
  clock <- wall_clock(places$at[some], tz) %% 86400
  times <- tally(clock, places$counts[some])
  top <- times$at[which.max(times$counts)]
  beside <- which(abs(times$at - top) %in% c(3600, 82800))
  usual <- c(top, times$at[beside[which.max(times$counts[beside])]])
  piled <- sum(times$counts[times$at %in% usual])
  stands_out <- piled >= max(0.2 * sum(times$counts), 8 * times$counts[!times$at %in% usual]) ||
    piled >= 0.7 * sum(times$counts)
  days <- unique(round((places$at[some][clock %in% usual] - places$at[1]) / 86400))
  chance <- stats::pbinom(piled - 1, sum(times$counts), 1 / 12, lower.tail = FALSE)
  if (stands_out && length(days) >= 3 && chance < chance_limit) usual
}

# What a clock in the zone reads, in seconds from its own 1970.
wall_clock <- function(x, tz) {
  time <- as.POSIXlt(.POSIXct(x, tz))
  86400 * as.double(as.Date(time)) + 3600 * time$hour + 60 * time$min + time$sec
}

from_wall_clock <- function(reading, tz) {
  offset <- function(x) wall_clock(x, tz) - x
  reading - offset(reading - offset(reading))
}
