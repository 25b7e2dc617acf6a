# Prints the output of the README's example, and draws its figure.
library(nearstat)
set.seed(1)
analysis <- nn_analysis(redwood_seedlings)
print(analysis)
grDevices::png("man/figures/redwood.png", width = 900, height = 680, res = 100)
plot(analysis)
invisible(grDevices::dev.off())
