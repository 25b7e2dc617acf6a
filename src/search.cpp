// The searches of every space are compiled here, and nowhere else.
#include "core/neighbours/search_definitions.h"
