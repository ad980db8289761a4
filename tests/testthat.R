library(testthat)
library(ipsecrj)

test_check("ipsecrj")
