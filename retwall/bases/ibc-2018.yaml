extends: ibc-2021
title: 2018 International Building Code
codes: {Building code: IBC 2018, Concrete: ACI 318-14}
settings: {concrete: aci-318-14}
