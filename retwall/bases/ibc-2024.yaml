extends: ibc-2021
title: 2024 International Building Code
codes: {Building code: IBC 2024, Loads: ASCE 7-22, Masonry: TMS 402-22}
settings: {masonry: tms-402-22, wind_code: asce-7-22}
